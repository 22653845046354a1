import { fitResult } from "@/lib/formats/fit-result";
import { type ClaimedResult, readResult, type ResultSettings } from "@/lib/formats/read-result";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { quote } from "@/lib/matching/market-error";
import { readInput } from "./files";
import { printWarning, UsageError } from "./terminal";

const FLAGS: Record<keyof ResultSettings, string> = {
  seed: "--seed",
  lotteryPerProgram: "--lottery-per-program",
  criterion: "--criterion",
  lastTie: "--last-tie",
};

/** A command's RESULT argument, in the market's ids, with flags for what the file does not say. */
export function loadResult(
  path: string,
  market: IndexedMarket,
  flags: ResultSettings,
): ClaimedResult {
  const claimed = readResult({ ...readInput(path), onWarning: printWarning });
  const settings = (Object.keys(FLAGS) as (keyof ResultSettings)[]).map((name) => {
    const [own, given] = [claimed[name], flags[name]];
    if (own === undefined || given === undefined || own === given) return [name, own ?? given];
    throw new UsageError(
      `${FLAGS[name]} is ${quote(given)}, but ${path} was made with ${quote(own)}.`,
    );
  });
  const assignments = claimed.status === "matched" ? fitResult(claimed, market, printWarning) : [];
  return { ...claimed, ...Object.fromEntries(settings), assignments };
}
