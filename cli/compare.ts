import { compareMechanisms, type CompareOptions } from "@/lib/matching/comparison/compare";
import { drawSeed } from "@/lib/matching/lottery/lottery";
import { findWarnings } from "@/lib/matching/warnings";
import { comparisonChartPieces } from "./compare-charts";
import { checkOutput, writeOutput } from "./files";
import { loadMarket } from "./load-market";
import type { ReadingOptions } from "./reading-options";
import { formatOfOutput } from "./options";
import { printWarning, progressPrinter } from "./terminal";

export interface CompareCommandOptions extends Omit<CompareOptions, "seed">, ReadingOptions {
  readonly seed?: string;
  readonly format?: "table" | "json";
  readonly out?: string;
}

export async function compare(path: string, options: CompareCommandOptions): Promise<void> {
  const { out, seed = drawSeed() } = options;
  const format = options.format ?? formatOfOutput(out, ["json"], "Name a .json or .txt file.");
  checkOutput(out, path);
  const market = await loadMarket(path, options);
  findWarnings(market).forEach(printWarning);
  const comparison = await compareMechanisms(market, {
    ...options,
    seed,
    onProgress: progressPrinter(),
  });
  await writeOutput(
    out,
    format === "json"
      ? [JSON.stringify(comparison, null, 2), "\n"]
      : comparisonChartPieces(comparison),
  );
}
