import { readAnswers } from "@/lib/formats/read-answers";
import type { ResultSettings } from "@/lib/formats/read-result";
import { readChanges } from "@/lib/formats/read-wave";
import { resultCsvPieces, resultJsonPieces } from "@/lib/formats/write-result";
import { checkResult } from "@/lib/matching/check-result";
import { countOf } from "@/lib/matching/counts";
import { idFinderFor, placementOf } from "@/lib/matching/refill/id-finder";
import { refill } from "@/lib/matching/refill/refill";
import { checkOutput, readInput, writeOutput } from "./files";
import { loadMarket } from "./load-market";
import { loadResult } from "./load-result";
import { formatOfOutput } from "./options";
import type { ReadingOptions } from "./reading-options";
import { describeResult, resultTablePieces } from "./result-table";
import { printNote, printWarning, UsageError } from "./terminal";

export interface RefillOptions extends ReadingOptions, ResultSettings {
  readonly answersFile?: string;
  readonly changes?: string;
  readonly format?: "table" | "json" | "csv";
  readonly out?: string;
}

export async function refillFiles(
  marketPath: string,
  resultPath: string,
  options: RefillOptions,
): Promise<void> {
  const { answersFile, changes: changesFile, out } = options;
  const format =
    options.format ?? formatOfOutput(out, ["json", "csv"], "Name a .csv or .json file.") ?? "table";
  if ((answersFile ?? changesFile) === undefined)
    throw new UsageError("Give --answers, --changes or both.");
  const inputs = [marketPath, resultPath, answersFile, changesFile];
  if (inputs.filter((path) => path === "-").length > 1)
    throw new UsageError("Only one of the files can be standard input.");
  for (const input of inputs) checkOutput(out, input);

  const market = await loadMarket(marketPath, options);
  const { status, seed, ...claimed } = loadResult(resultPath, market, options);
  if (status !== "matched")
    throw new UsageError(`The result's status is ${status}, so it has no seats to refill.`);
  if (seed === undefined)
    throw new UsageError(`${resultPath} has no seed. Give that of its lottery with --seed.`);
  const before = { ...claimed, seed };
  const changes = changesFile === undefined ? {} : readChanges(readInput(changesFile));
  const answers =
    answersFile === undefined
      ? []
      : await readAnswers(
          {
            ...readInput(answersFile),
            encoding: options.answers?.encoding,
            onWarning: printWarning,
          },
          market,
        );

  const result = refill(market, before, {
    ...changes,
    answers: [...(changes.answers ?? []), ...answers],
  });
  const { blockingPairCount } = checkResult(market, before.assignments, { ...before, limit: 0 });
  if (blockingPairCount > 0) {
    printWarning(
      `${resultPath} had ${countOf(blockingPairCount, "blocking pair")} in this market, so some moves are not due to the answers.`,
    );
  }
  const pieces = {
    table: () => resultTablePieces(market, result),
    json: () => resultJsonPieces(result),
    csv: () =>
      resultCsvPieces(market, placementOf(market, result.assignments, idFinderFor(market)), result),
  };
  await writeOutput(out, pieces[format]());
  if (format === "csv" || out !== undefined) printNote(describeResult(result));
}
