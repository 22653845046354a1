import type { Cycle, Placement } from "@/generated/prisma/client";
import { readEntries } from "@/lib/clearing/proofs/entries";
import { runSeedOf } from "@/lib/clearing/proofs/lottery-of";
import type { SealedMember } from "@/lib/formats/proofs/members";
import { lotteryNumber } from "@/lib/matching/lottery/lottery";
import { mechanisms, type MechanismName } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import type { Released } from "./find-released";
import { readSeatFacts, type SeatFacts } from "./read-seat-facts";
import { whyNot, type Sight, type WhyNot } from "./why-not";

/** With one draw per program, a lottery number is shown on a scale from 1 to this. */
export const LOTTERY_SCALE = 1_000_000;
const FOLLOW_LOTTERY: readonly MechanismName[] = ["tiered", "lottery", "program-proposing"];

/** One applicant in one run. */
export interface Entrant extends Released {
  cycle: Cycle;
  placement: Placement;
}

/** How the seats of some programs went, as it bears on one applicant. */
export interface Contests {
  facts: SeatFacts;
  followsLottery: boolean;
  /** Programs have no order then. */
  optimises: boolean;
  /** As it entered the match. */
  programAt(code: string): SealedMember;
  /** Seats that reversions brought it. */
  receivedAt(code: string): number;
  holdersAt(code: string): Placement[];
  /** Someone's place in the lottery there, by default the applicant's. Lower wins. */
  lotteryAt(code: string, of?: Placement): number;
  /** Whether the applicant could have had a seat that is reserved for this, or is open. */
  couldHave(trait: string | null): boolean;
  whyNotAt(code: string, sight: Sight): WhyNot;
}

/** The caller answers for who gets to see what this holds of the programs' lists. */
export async function readContests(entrant: Entrant, codes: string[]): Promise<Contests> {
  const { cycle, runId, snapshotId, mechanism, member, placement } = entrant;
  const withOwn = placement.programCode ? [...codes, placement.programCode] : codes;
  const ranked = [...new Set([...withOwn, ...member.ranking.flat()])];
  const facts = await readSeatFacts({ id: runId, cycleId: cycle.id }, ranked);
  const programs = await readEntries(
    snapshotId,
    "programs",
    facts.cutoffs.size > 0 ? withOwn : codes,
  );
  const { traits = [] } = member;
  const ownPlace = programs.get(placement.programCode ?? "")?.member;
  const admitted = await db.placement.findMany({ where: { runId, programCode: { in: codes } } });
  const moves = await db.seatMove.findMany({ where: { runId, toCode: { in: codes } } });
  const followsLottery = FOLLOW_LOTTERY.includes(mechanism);
  const { optimises } = mechanisms[mechanism];
  const programAt = (code: string): SealedMember => found(programs.get(code)).member;
  const receivedAt = (code: string): number =>
    moves.reduce((sum, { toCode, seats }) => sum + (toCode === code ? seats : 0), 0);
  const holdersAt = (code: string): Placement[] =>
    admitted.filter(({ programCode }) => programCode === code);
  const couldHave = (trait: string | null): boolean => trait === null || traits.includes(trait);

  function lotteryAt(code: string, { applicantCode, lotteryPosition } = placement): number {
    if (!cycle.lotteryPerProgram) return lotteryPosition ?? 0;
    // The programs of an outermost group share its draw.
    const owner = facts.cutoffs.get(code)?.groups?.at(-1)?.group ?? code;
    const leadingBits = lotteryNumber(runSeedOf(cycle), applicantCode, owner).slice(0, 8);
    return Math.floor((parseInt(leadingBits, 16) / 2 ** 32) * LOTTERY_SCALE) + 1;
  }

  const whyNotAt = (code: string, sight: Sight): WhyNot =>
    whyNot({
      applicant: { code: placement.applicantCode, lottery: lotteryAt(code) },
      program: programAt(code),
      admitted: holdersAt(code)
        .filter(({ reservedFor }) => couldHave(reservedFor))
        .map((holder) => ({ code: holder.applicantCode, lottery: lotteryAt(code, holder) })),
      received: receivedAt(code),
      isInCouple: member.couple !== undefined,
      sight,
      seats: { facts, traits, ownPlace, optimises },
      followsLottery,
    });
  return {
    ...{ facts, followsLottery, optimises, programAt, receivedAt, holdersAt },
    ...{ lotteryAt, couldHave, whyNotAt },
  };
}
