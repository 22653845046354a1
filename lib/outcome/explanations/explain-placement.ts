import type { Cycle } from "@/generated/prisma/client";
import { readEntries } from "@/lib/clearing/proofs/entries";
import { findOwnList } from "@/lib/clearing/proofs/find-own-list";
import { runSeedOf } from "@/lib/clearing/proofs/lottery-of";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readNames } from "@/lib/market/participants/read-names";
import { lotteryNumber } from "@/lib/matching/lottery/lottery";
import { mechanisms, type MechanismName } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { explainPair, ownSideOf, type PairExplanation } from "./explain-pair";
import { explainRules, type RuledReason } from "./explain-rules";
import { findReleased } from "./find-released";
import { readSeatFacts } from "./read-seat-facts";
import { whyNot, type Contender, type Sight, type WhyNot } from "./why-not";

/** With one draw per program, a lottery number is shown on a scale from 1 to this. */
const SCALE = 1_000_000;

const FOLLOW_LOTTERY: readonly MechanismName[] = ["tiered", "lottery", "program-proposing"];

export interface ExplainedProgram {
  code: string;
  name: string;
  /** In the applicant's own list, from 1. */
  tier: number;
  /** The applicant's place in the lottery at this program. */
  lottery: number;
}

export interface PlacementExplanation {
  placed: ExplainedProgram | null;
  /** What their own seat is reserved for. */
  reservedFor?: string;
  better: (ExplainedProgram & RuledReason)[];
  /** The other programs in the tier where they were placed. */
  equal: ExplainedProgram[];
  /** `position` is `null` when each program has its own draw. */
  lottery: { position: number | null; outOf: number; isDecisive: boolean };
  openCutoffs: boolean;
  /** For one of a couple. Tiers above are then the joint list's, and the programs their own side of it. */
  pair?: PairExplanation;
}

interface Placed {
  applicantCode: string;
  lotteryPosition: number | null;
}

function contenderAt(cycle: Cycle, program: string, placed: Placed): Contender {
  const code = placed.applicantCode;
  if (!cycle.lotteryPerProgram) return { code, lottery: placed.lotteryPosition ?? 0 };
  const leadingBits = parseInt(lotteryNumber(runSeedOf(cycle), code, program).slice(0, 8), 16);
  return { code, lottery: Math.floor((leadingBits / 2 ** 32) * SCALE) + 1 };
}

/** "Why this result?" for an applicant, or `null` until the result is released in full. */
export async function explainPlacement(
  request: CycleRequest,
): Promise<PlacementExplanation | null> {
  const { actor, cycleId } = request;
  const own = await findOwnList({ actor, owner: { cycleId } });
  const released = await findReleased(own);
  if (!released) return null;
  const { cycle } = own;
  const { runId, snapshotId, member, mechanism } = released;
  const placement = await db.placement.findUniqueOrThrow({
    where: { runId_applicantCode: { runId, applicantCode: own.code } },
  });

  const { couple } = member;
  const pair = couple && (await explainPair(cycleId, runId, couple));
  const tiers =
    couple && pair
      ? ownSideOf(couple, placement, pair.better.length)
      : member.ranking.slice(0, placement.tier ?? undefined);
  const names = await readNames(db, cycleId, "programs", tiers.flat());
  const ranked = tiers.flatMap((codes, index) =>
    codes.map((code) => ({
      code,
      name: names.get(code) ?? code,
      tier: index + 1,
      lottery: contenderAt(cycle, code, placement).lottery,
    })),
  );
  // Stability says of a pair only that one of its programs refused, and not which.
  const better =
    couple && !cycle.openCutoffs ? [] : ranked.filter(({ tier }) => tier !== placement.tier);
  const codes = better.map(({ code }) => code);
  const withOwn = placement.programCode ? [...codes, placement.programCode] : codes;
  const facts = await readSeatFacts({ id: runId, cycleId }, withOwn);
  const { optimises } = mechanisms[mechanism];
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
  const byRules = await explainRules(
    { cycle, runId, applicantId: found(own.list.applicantId), traits },
    codes,
  );
  const explain = ({ code, lottery }: ExplainedProgram, sight: Sight): WhyNot =>
    whyNot({
      applicant: { code: own.code, lottery },
      program: found(programs.get(code)).member,
      admitted: admitted
        .filter(({ programCode }) => programCode === code)
        .filter(({ reservedFor }) => reservedFor === null || traits.includes(reservedFor))
        .map((placed) => contenderAt(cycle, code, placed)),
      received: moves.reduce((sum, { toCode, seats }) => sum + (toCode === code ? seats : 0), 0),
      isInCouple: couple !== undefined,
      sight,
      seats: { facts, traits, ownPlace, optimises },
      followsLottery,
    });

  return {
    placed: ranked.find(({ code }) => code === placement.programCode) ?? null,
    ...(placement.reservedFor && { reservedFor: facts.traitLabel(placement.reservedFor) }),
    better: better.map((program) => ({
      ...program,
      ...byRules(program.code, (sight) => explain(program, sight)),
    })),
    equal: ranked.filter(
      ({ code, tier }) => tier === placement.tier && code !== placement.programCode,
    ),
    lottery: {
      position: cycle.lotteryPerProgram ? null : placement.lotteryPosition,
      outOf: cycle.lotteryPerProgram ? SCALE : await db.applicant.count({ where: { cycleId } }),
      isDecisive: followsLottery,
    },
    openCutoffs: cycle.openCutoffs,
    pair,
  };
}
