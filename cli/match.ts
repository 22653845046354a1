import { resolve } from "node:path";
import { resultCsvPieces, resultJsonPieces } from "@/lib/formats/write-result";
import type { LastTie } from "@/lib/matching/market";
import {
  type CriterionName,
  type MechanismName,
  mechanisms,
  type ObjectiveName,
} from "@/lib/matching/mechanisms";
import { solveIndexed, withAssignments } from "@/lib/matching/solve";
import { checkOutput, writeOutput } from "./files";
import { loadMarket } from "./load-market";
import type { ReadingOptions } from "./reading-options";
import { formatOfOutput } from "./options";
import { describeResult, resultTablePieces } from "./result-table";
import { NEGATIVE_ANSWER, printNote, printWarning, progressPrinter, UsageError } from "./terminal";

export interface MatchOptions extends ReadingOptions {
  readonly mechanism: MechanismName;
  readonly seed?: string;
  readonly criterion?: CriterionName;
  readonly lotteryPerProgram?: boolean;
  readonly lastTie?: LastTie;
  readonly objective?: ObjectiveName;
  readonly effort?: number;
  readonly prove?: number;
  readonly trace?: boolean;
  readonly format?: "table" | "json" | "csv";
  readonly out?: string;
  readonly bundle?: string;
  readonly pseudonymous?: boolean;
}

/** Ctrl-C keeps its default, which ends even a solver that never yields. Nothing is written before the end. */
export async function match(path: string, options: MatchOptions): Promise<void> {
  const { mechanism, criterion, lotteryPerProgram, effort, out } = options;
  const format =
    options.format ?? formatOfOutput(out, ["json", "csv"], "Name a .csv or .json file.") ?? "table";
  if (options.trace && format === "csv") {
    throw new UsageError("CSV has no place for --trace. Use --format json or table.");
  }
  warnOfIdleOptions(options);
  checkOutput(out, path);
  checkBundleOptions(path, options);

  const onProgress = progressPrinter();
  const market = await loadMarket(path, options);
  if (
    criterion === "distance" &&
    ![market.applicants, market.programs].every(({ locations }) => locations.some(Boolean))
  )
    printWarning("--criterion distance has no effect without locations on both sides.");
  const solution = await solveIndexed(market, {
    mechanism,
    seed: options.seed,
    criterion,
    lotteryPerProgram,
    lastTie: options.lastTie,
    objective: options.objective,
    effort,
    proveSeconds: options.prove,
    trace: options.trace,
    onProgress,
    onWarning: printWarning,
  });

  if (options.bundle !== undefined) {
    const { writeBundle } = await import("./write-bundle");
    const whole = withAssignments(market, solution);
    await writeBundle(options.bundle, market, whole, options.pseudonymous ?? false);
  }
  const { result, placement } = solution;
  const pieces = {
    table: () => resultTablePieces(market, withAssignments(market, solution)),
    json: () => resultJsonPieces(withAssignments(market, solution)),
    csv: () => resultCsvPieces(market, placement, result),
  };
  await writeOutput(out, pieces[format]());
  // CSV has no place for the seed or the status, and a file is not on the screen.
  if (format === "csv" || out !== undefined || (format === "json" && options.seed === undefined)) {
    printNote(describeResult(result));
  }
  if (result.status !== "matched") process.exitCode = NEGATIVE_ANSWER;
}

function checkBundleOptions(path: string, { bundle, pseudonymous, out }: MatchOptions): void {
  if (bundle === undefined && pseudonymous) throw new UsageError("--pseudonymous needs --bundle.");
  if (bundle === "-" && out === undefined)
    throw new UsageError("--bundle - needs --out for the result.");
  if (bundle !== undefined && out !== undefined && resolve(bundle) === resolve(out)) {
    throw new UsageError("--bundle and --out must be different files.");
  }
  checkOutput(bundle, path);
}

function warnOfIdleOptions({ mechanism, trace, objective, effort, prove }: MatchOptions): void {
  const { traces, searches, optimises } = mechanisms[mechanism];
  if (trace && !traces)
    printWarning(`${mechanism} does not work in rounds, so --trace has no effect.`);
  if (objective && !optimises)
    printWarning(`${mechanism} has no objective, so --objective has no effect.`);
  if (!searches && (effort !== undefined || prove !== undefined)) {
    printWarning(`${mechanism} does not search, so --effort and --prove have no effect.`);
  }
}
