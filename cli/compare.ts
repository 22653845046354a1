import { speller } from "@/lib/formats/reserve-everywhere";
import { compareMechanisms, type CompareOptions } from "@/lib/matching/comparison/compare";
import { compareRules, planRuleTrials } from "@/lib/matching/comparison/rule-trial";
import type { RuleQuestion } from "@/lib/matching/comparison/rule-variants";
import { featuresOf } from "@/lib/matching/features";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { withLastTie } from "@/lib/matching/last-tie";
import type { LastTie, Reserves } from "@/lib/matching/market";
import { withReservedShares } from "@/lib/matching/reserve-percentages";
import { drawSeed } from "@/lib/matching/lottery/lottery";
import { findWarnings } from "@/lib/matching/warnings";
import { comparisonChartPieces } from "./compare-charts";
import { checkOutput, writeOutput } from "./files";
import { loadMarket } from "./load-market";
import type { ReadingOptions } from "./reading-options";
import { formatOfOutput } from "./options";
import { ruleChartPieces } from "./rule-charts";
import { printWarning, progressPrinter, UsageError } from "./terminal";

export interface CompareCommandOptions extends Omit<CompareOptions, "seed">, ReadingOptions {
  readonly seed?: string;
  readonly lastTie?: LastTie;
  readonly rules?: readonly RuleQuestion[];
  readonly reserve?: ReadonlyMap<string, number>;
  readonly unfilled?: Reserves["unfilled"];
  readonly format?: "table" | "json";
  readonly out?: string;
}

export async function compare(path: string, options: CompareCommandOptions): Promise<void> {
  const { out, seed = drawSeed() } = options;
  const format = options.format ?? formatOfOutput(out, ["json"], "Name a .json or .txt file.");
  checkOutput(out, path);
  const { unfilled } = options;
  if (unfilled && !options.reserve) throw new UsageError("--unfilled needs --reserve.");
  const market = withLastTie(await loadMarket(path, options), options.lastTie, printWarning);
  const spell = speller(market);
  const reserve =
    options.reserve && new Map([...options.reserve].map(([name, share]) => [spell(name), share]));
  // Each trial sets the order for itself.
  const proposed = reserve
    ? withReservedShares(market, reserve, { order: "reserved-first", unfilled: unfilled ?? "open" })
    : market;
  const questions = new Set([
    ...(reserve ? (["reserves"] as const) : []),
    ...(options.rules ?? questionsFor(market)),
  ]);
  const plan = planRuleTrials(proposed, [...questions], options.draws);
  findWarnings(proposed).forEach(printWarning);
  const comparison = await compareMechanisms(market, {
    ...options,
    seed,
    onProgress: progressPrinter(),
  });
  if (options.objective && !comparison.objective) {
    printWarning("best-ranks is not among the mechanisms compared, so --objective has no effect.");
  }
  const rules = await compareRules(
    proposed,
    { ...options, seed, onProgress: progressPrinter() },
    plan,
  );
  await writeOutput(
    out,
    format === "json"
      ? [JSON.stringify({ ...comparison, ...(rules.length > 0 && { rules }) }, null, 2), "\n"]
      : [...comparisonChartPieces(comparison), ...ruleChartPieces(rules)],
  );
}

function questionsFor(market: IndexedMarket): RuleQuestion[] {
  return featuresOf(market).flatMap((name) =>
    name === "lastTie" ? "ties" : name === "reserves" ? name : [],
  );
}
