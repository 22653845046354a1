import { findOwnList } from "@/lib/clearing/proofs/find-own-list";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { explainPair, ownSideOf, type PairExplanation } from "./explain-pair";
import { explainRules, type RuledReason } from "./explain-rules";
import { findReleased } from "./find-released";
import { LOTTERY_SCALE, readContests } from "./read-contests";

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
  /** Whether the method sought the best result overall, with programs that do not rank. */
  optimises: boolean;
  /** For one of a couple. Tiers above are then the joint list's, and the programs their own side of it. */
  pair?: PairExplanation;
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
  const { runId, member } = released;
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
    codes.map((code) => ({ code, name: names.get(code) ?? code, tier: index + 1 })),
  );
  // Stability says of a pair only that one of its programs refused, and not which.
  const better =
    couple && !cycle.openCutoffs ? [] : ranked.filter(({ tier }) => tier !== placement.tier);
  const codes = better.map(({ code }) => code);
  const { facts, followsLottery, optimises, lotteryAt, whyNotAt } = await readContests(
    { ...released, cycle, placement },
    codes,
  );
  const traits = (member.traits ?? []).map((name) => ({ name, label: facts.traitLabel(name) }));
  const byRules = await explainRules(
    { cycle, runId, applicantId: found(own.list.applicantId), traits },
    codes,
  );
  const drawn = ranked.map((program) => ({ ...program, lottery: lotteryAt(program.code) }));
  return {
    placed: drawn.find(({ code }) => code === placement.programCode) ?? null,
    ...(placement.reservedFor && { reservedFor: facts.traitLabel(placement.reservedFor) }),
    better: better.map((program) => ({
      ...program,
      lottery: lotteryAt(program.code),
      ...byRules(program.code, (sight) => whyNotAt(program.code, sight)),
    })),
    equal: drawn.filter(
      ({ code, tier }) => tier === placement.tier && code !== placement.programCode,
    ),
    lottery: {
      position: cycle.lotteryPerProgram ? null : placement.lotteryPosition,
      outOf: cycle.lotteryPerProgram
        ? LOTTERY_SCALE
        : await db.applicant.count({ where: { cycleId } }),
      isDecisive: followsLottery,
    },
    openCutoffs: cycle.openCutoffs,
    optimises,
    pair,
  };
}
