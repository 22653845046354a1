import { makeBundle, type Bundle } from "@/lib/formats/proofs/bundle";
import { bundleText } from "@/lib/formats/proofs/bundle-text";
import { stepShape } from "@/lib/formats/proofs/chain";
import type { Header, Lottery, Rules, Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";
import { sorted } from "@/lib/matching/refill/wave-record";
import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";
import type { StoredStep } from "./read-chain";
import { answersIn } from "./stored-answers";

export interface BundleTask {
  market: string;
  salts: string;
  rules: Rules;
  lottery: Lottery;
  header: Header;
  placements: Map<string, string | null>;
  /** As published. */
  resultDigest: string;
  chain: { steps: StoredStep[]; answers: string };
  pseudonymous: boolean;
}

function stepsOf({ steps, answers }: BundleTask["chain"]): Bundle["steps"] {
  const answersBetween = answersIn(answers);
  return steps.map(({ kind, changes, answersThrough, digest, moves }, at) => ({
    digest,
    step: stepShape.parse({
      kind,
      ...(JSON.parse(changes) as object),
      answers: sorted(answersBetween(steps[at - 1]?.answersThrough ?? 0, answersThrough)),
      moves: sorted(moves),
    }),
  }));
}

function writeBundle(task: BundleTask): string {
  const market = JSON.parse(task.market) as Market;
  const assignments = market.applicants.map(({ id }) => ({
    applicant: id,
    program: task.placements.get(id) ?? null,
  }));
  const salts = JSON.parse(task.salts) as Tokens;
  const bundle = makeBundle({
    ...task,
    market,
    salts,
    result: { ...task.header, assignments },
    steps: stepsOf(task.chain),
  });
  if (bundle.digests.result !== task.resultDigest) {
    throw new UserError("The stored lists or places are no longer those of the published digests.");
  }
  try {
    return Buffer.concat(bundleText(bundle)).toString();
  } catch (error) {
    throw error instanceof MarketError ? new UserError(error.message) : error;
  }
}

serveThread(writeBundle);
