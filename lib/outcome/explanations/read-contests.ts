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
import { whyNot, type Contender, type Sight, type WhyNot } from "./why-not";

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
  /** As it entered the match. */
  programAt(code: string): SealedMember;
  /** On the kinds of seat that the applicant could have had. */
  admittedAt(code: string): Contender[];
  whyNotAt(code: string, sight: Sight): WhyNot;
}

export function contenderAt(cycle: Cycle, program: string, placed: Placement): Contender {
  const code = placed.applicantCode;
  if (!cycle.lotteryPerProgram) return { code, lottery: placed.lotteryPosition ?? 0 };
  const leadingBits = parseInt(lotteryNumber(runSeedOf(cycle), code, program).slice(0, 8), 16);
  return { code, lottery: Math.floor((leadingBits / 2 ** 32) * LOTTERY_SCALE) + 1 };
}

/** The caller answers for who gets to see what this holds of the programs' lists. */
export async function readContests(entrant: Entrant, codes: string[]): Promise<Contests> {
  const { cycle, runId, snapshotId, mechanism, member, placement } = entrant;
  const withOwn = placement.programCode ? [...codes, placement.programCode] : codes;
  const facts = await readSeatFacts({ id: runId, cycleId: cycle.id }, withOwn);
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
  const programAt = (code: string): SealedMember => found(programs.get(code)).member;
  const admittedAt = (code: string): Contender[] =>
    admitted
      .filter(({ programCode }) => programCode === code)
      .filter(({ reservedFor }) => reservedFor === null || traits.includes(reservedFor))
      .map((placed) => contenderAt(cycle, code, placed));
  const whyNotAt = (code: string, sight: Sight): WhyNot =>
    whyNot({
      applicant: contenderAt(cycle, code, placement),
      program: programAt(code),
      admitted: admittedAt(code),
      received: moves.reduce((sum, { toCode, seats }) => sum + (toCode === code ? seats : 0), 0),
      isInCouple: member.couple !== undefined,
      sight,
      seats: { facts, traits, ownPlace, optimises: mechanisms[mechanism].optimises },
      followsLottery,
    });
  return { facts, followsLottery, programAt, admittedAt, whyNotAt };
}
