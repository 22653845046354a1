import { bundlePieces, makeBundle } from "@/lib/formats/proofs/bundle";
import type { Header, Lottery, Rules, Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";
import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";

export interface BundleTask {
  market: string;
  salts: string;
  rules: Rules;
  lottery: Lottery;
  header: Header;
  placements: Map<string, string | null>;
  /** As published. */
  resultDigest: string;
  pseudonymous: boolean;
}

function writeBundle(task: BundleTask): string {
  const market = JSON.parse(task.market) as Market;
  const assignments = market.applicants.map(({ id }) => ({
    applicant: id,
    program: task.placements.get(id) ?? null,
  }));
  const salts = JSON.parse(task.salts) as Tokens;
  const bundle = makeBundle({ ...task, market, salts, result: { ...task.header, assignments } });
  if (bundle.digests.result !== task.resultDigest) {
    throw new UserError("The stored lists or places are no longer those of the published digests.");
  }
  return [...bundlePieces(bundle)].join("");
}

serveThread(writeBundle);
