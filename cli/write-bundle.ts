import { makeBundle } from "@/lib/formats/proofs/bundle";
import { bundleText, refuseLongLists } from "@/lib/formats/proofs/bundle-text";
import { deriveSalts } from "@/lib/formats/proofs/commit-market";
import { splitForBundle } from "@/lib/formats/proofs/lists";
import { rulesOf } from "@/lib/formats/proofs/shapes";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { withLastTie } from "@/lib/matching/last-tie";
import type { MatchResult } from "@/lib/matching/result";
import { writeOutput } from "./files";
import { printNote, printWarning } from "./terminal";

export async function writeBundle(
  path: string,
  indexed: IndexedMarket,
  result: MatchResult,
  pseudonymous: boolean,
): Promise<void> {
  refuseLongLists(indexed, pseudonymous);
  // The digests know a last-tie rule only as part of each program.
  const market = splitForBundle(withLastTie(indexed, result.lastTie));
  const bundle = makeBundle({
    market,
    salts: deriveSalts(market, result.seed),
    rules: rulesOf(result, indexed.couples.length > 0),
    lottery: { secret: result.seed, source: null, value: null },
    result,
    pseudonymous,
  });
  await writeOutput(path, bundleText(bundle));
  printNote(`Wrote ${path}, with the result digest ${bundle.digests.result}`);
  if (result.cutShort) {
    printWarning(
      "The clock stopped the proof, so an audit can check this result but not replay it.",
    );
  }
}
