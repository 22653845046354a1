// Turns a case into files and the command that is timed.

import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "@/cli/files";
import { marketPieces } from "@/lib/formats/write-market";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import type { MatchResult } from "@/lib/matching/result";
import { makeAllocation } from "./best-ranks-markets";
import type { BenchCase } from "./engine-cases";
import { withTextIds, writeCandidates } from "./engine-inputs";

export const TIERMATCH = join(import.meta.dirname, "../bin/tiermatch.js");

export interface Work {
  readonly applicants: number;
  /** Absent if the files were written without one. */
  readonly market?: IndexedMarket;
  readonly command: string[];
  /** If the command prints no matching, this one gives the matching behind it, as CSV. */
  readonly matching?: string[];
}

export function timed(
  command: string,
  args: string[],
  outputFile: string,
): { seconds: number; log: string } {
  const output = openSync(outputFile, "w");
  const started = performance.now();
  const child = spawnSync(command, args, { stdio: ["ignore", output, "pipe"], encoding: "utf8" });
  const seconds = (performance.now() - started) / 1000;
  closeSync(output);
  // A proof that there is no stable matching is an answer too.
  if (child.status !== 0 && !/^No stable matching exists/m.test(child.stderr))
    throw new Error(`${command} failed: ${child.error ?? child.stderr}`);
  return { seconds, log: child.stderr };
}

/** Runs a command that is not timed, and gives what it printed. */
export function runUntimed(folder: string, args: string[]): string {
  const output = join(folder, "untimed");
  timed(process.execPath, [TIERMATCH, ...args], output);
  return readFileSync(output, "utf8");
}

export async function prepare(benchCase: BenchCase, folder: string): Promise<Work> {
  const { input = "hrt", mechanism = "tiered", objective, work } = benchCase;
  const file = join(folder, input === "csv" ? "market" : `market.${input}`);
  const written = await writeInput(benchCase, file, folder);
  const settings = ["-m", mechanism, "-s", "bench"];
  if (objective) settings.push("--objective", objective);
  const match = (path: string, format = "csv"): string[] => [
    "match",
    path,
    ...settings,
    "-f",
    format,
  ];
  const [bundle, workbook] = [join(folder, "bundle.json"), join(folder, "written.xlsx")];
  switch (work) {
    case undefined:
      return { ...written, command: match(file) };
    case "wave":
      return { ...written, command: await prepareWave(file, match(file, "json"), folder) };
    case "bundle":
      return { ...written, command: [...match(file), "--bundle", bundle] };
    case "audit":
      runUntimed(folder, [...match(file), "--bundle", bundle]);
      return { ...written, command: ["audit", bundle], matching: match(file) };
    case "workbook":
      return { ...written, command: ["convert", file, workbook], matching: match(workbook) };
  }
}

async function writeInput(
  { market: shape, input = "hrt", hasTextIds }: BenchCase,
  file: string,
  folder: string,
): Promise<Pick<Work, "applicants" | "market">> {
  if ("candidates" in shape) {
    await writeCandidates(file, shape);
    return { applicants: shape.candidates };
  }
  const numbered =
    "capacity" in shape
      ? indexMarket(makeAllocation(shape, "bench"))
      : generateMarket({ ...shape, seed: "bench" });
  const market = hasTextIds ? withTextIds(numbered) : numbered;
  if (input === "hrt" || input === "json") await writeOutput(file, marketPieces(market, input));
  else {
    const source = join(folder, "source.json");
    await writeOutput(source, marketPieces(market, "json"));
    runUntimed(folder, ["convert", source, file]);
  }
  return { applicants: market.applicants.ids.length, market };
}

/** Writes a first result and answers to it, and gives the command for the wave. */
async function prepareWave(market: string, match: string[], folder: string): Promise<string[]> {
  const [first, answers] = [join(folder, "first.json"), join(folder, "answers.csv")];
  const result = runUntimed(folder, match);
  const { assignments } = JSON.parse(result) as MatchResult;
  const rows = assignments.map(({ applicant, program }, at) => {
    const answer = at % 10 === 0 ? "decline" : program !== null && at % 3 === 0 ? "accept" : "wait";
    return `${applicant},${answer}\n`;
  });
  await writeOutput(first, [result]);
  await writeOutput(answers, ["applicant,answer\n", ...rows]);
  return ["refill", market, first, "--answers", answers, "-f", "json"];
}
