import { drawLines } from "@/lib/clearing/offers/draw-lines";
import {
  proveResult,
  type ClosingProof,
  type ResultProof,
} from "@/lib/clearing/proofs/prove-result";
import type { ProgramCutoffs } from "@/lib/matching/causes/find-cause";
import { findCutoffs } from "@/lib/matching/causes/find-cutoffs";
import { checkResult } from "@/lib/matching/check-result";
import { indexMarket } from "@/lib/matching/index-market";
import type { Market } from "@/lib/matching/market";
import { mechanisms } from "@/lib/matching/mechanisms";
import type { MatchResult } from "@/lib/matching/result";
import { solve, type Progress } from "@/lib/matching/solve";
import { serveThread } from "@/lib/platform/thread";
import type { RunOptions } from "./run-options";
import { marketJsonOf } from "./snapshot-format";

export interface SolveTask {
  snapshot: Parameters<typeof marketJsonOf>[0];
  proof: ClosingProof;
  options: RunOptions & { engineRevision: number };
  withLines?: boolean;
}

export type RunOutcome = Omit<MatchResult, "assignments" | "seed" | "reservedSeats"> & {
  warnings: string[];
};

export interface Solved {
  outcome: RunOutcome;
  placements: {
    applicantCode: string;
    programCode: string | null;
    tier: number | null;
    lotteryPosition?: number;
    reservedFor?: string;
  }[];
  /** Empty for a plain market, whose lists explain its result. */
  cutoffs: ProgramCutoffs[];
  proof: ResultProof;
  lines?: string;
}

/** For each member of a couple, the tier of the pair that they got on the joint list. */
function jointTiersOf({ couples = [] }: Market, { assignments }: MatchResult): Map<string, number> {
  const places = new Map(assignments.map(({ applicant, program }) => [applicant, program]));
  return new Map(
    couples.flatMap(({ members, ranking }) => {
      const [first, second] = members.map((id) => places.get(id));
      const tier = ranking.findIndex((pairs) =>
        pairs.some(([a, b]) => a === first && b === second),
      );
      return members.map((id) => [id, tier + 1] as const);
    }),
  );
}

async function solveSnapshot(
  task: SolveTask,
  onProgress: (step: Progress) => void,
): Promise<Solved> {
  const market = JSON.parse(marketJsonOf(task.snapshot)) as Market;
  const warnings: string[] = [];
  const onWarning = (warning: string): void => void warnings.push(warning);
  const indexed = indexMarket(market);
  const result = await solve(indexed, { ...task.options, onProgress, onWarning });
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- administrators read the outcome
  const { assignments, seed, reservedSeats = [], ...outcome } = result;

  // `solve` checks its own numbering. This checks the very ids that will be published.
  const { stability } = mechanisms[result.mechanism];
  if (
    result.status === "matched" &&
    !checkResult(indexed, assignments, { ...result, stability }).stable
  ) {
    throw new Error("The independent checker rejected the result.");
  }

  onProgress({ stage: "Sealing the result" });
  const { proof, lotteryPositions } = proveResult(market, result, task.proof);
  const jointTiers = jointTiersOf(market, result);
  const reserved = new Map(reservedSeats.map(({ applicant, trait }) => [applicant, trait]));
  const placements = assignments.map(({ applicant, program }, index) => ({
    applicantCode: applicant,
    programCode: program,
    lotteryPosition: lotteryPositions.get(applicant),
    reservedFor: reserved.get(applicant),
    tier:
      program === null
        ? null
        : (jointTiers.get(applicant) ??
          market.applicants[index].ranking.findIndex((tier) => tier.includes(program)) + 1),
  }));
  const cutoffs = task.snapshot.formatVersion > 1 ? findCutoffs(indexed, result) : [];
  const hasLines = task.withLines && result.status === "matched";
  const lines = hasLines ? drawLines(market, result) : undefined;
  return { outcome: { ...outcome, warnings }, placements, cutoffs, proof, lines };
}

serveThread(solveSnapshot);
