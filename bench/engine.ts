// Times whole `tiermatch match` processes: start, reading, solving, checking and writing.

import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { writeOutput } from "@/cli/files";
import { listOf, wholeNumber } from "@/cli/options";
import { marketPieces } from "@/lib/formats/write-market";
import { generateMarket } from "@/lib/matching/generator/generate";
import { formatCount } from "@/lib/matching/counts";
import { indexMarket } from "@/lib/matching/index-market";
import { makeAllocation } from "./best-ranks-markets";
import type { MatchResult } from "@/lib/matching/result";
import { type BenchCase, cases, MOST_COST_OF_RULES, MOST_GROWTH } from "./engine-cases";
import { agreesWithPeer, peerInputPieces } from "./engine-peer";

const names = cases.map(({ name }) => name);
const usual = cases.filter((each) => !each.onlyIfNamed).map(({ name }) => name);
const options = new Command("npm run bench --")
  .option("--peer <path>", "a built matchrp to run beside Tiermatch")
  .option("--cases <names>", `some of ${names.join(",")}`, listOf(names), usual)
  .option("--runs <count>", "runs of each case, of which the median counts", wholeNumber(1), 5)
  .parse()
  .opts<{ peer?: string; cases: string[]; runs: number }>();

const TIERMATCH = join(import.meta.dirname, "../bin/tiermatch.js");
const REPORT_USAGE = join(import.meta.dirname, "report-usage.cjs");
const folder = mkdtempSync(join(tmpdir(), "tiermatch-bench-"));
const secondsOf = new Map<string, number>();

function timed(
  command: string,
  args: string[],
  outputName: string,
): { seconds: number; log: string } {
  const output = openSync(join(folder, outputName), "w");
  const started = performance.now();
  const child = spawnSync(command, args, { stdio: ["ignore", output, "pipe"], encoding: "utf8" });
  const seconds = (performance.now() - started) / 1000;
  closeSync(output);
  // A proof that there is no stable matching is an answer too.
  if (child.status !== 0 && !/^No stable matching exists/m.test(child.stderr))
    throw new Error(`${command} failed: ${child.error ?? child.stderr}`);
  return { seconds, log: child.stderr };
}

/** Summed over processes, since a large file is solved in a child. */
function usageIn(log: string): { cpuSeconds: number; megabytes: number } {
  const total = { cpuSeconds: 0, megabytes: 0 };
  for (const [report] of log.matchAll(/^\{.*\}$/gm)) {
    const usage: NodeJS.ResourceUsage = JSON.parse(report);
    total.cpuSeconds += (usage.userCPUTime + usage.systemCPUTime) / 1e6;
    total.megabytes += (usage.maxRSS * 1024) / 1e6;
  }
  return total;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function judged(target: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return `${target}: ${isMet ? "met" : "**missed**"}`;
}

/** Writes a first result and answers to it, and gives the command for the wave. */
async function prepareWave(market: string, match: string[]): Promise<string[]> {
  timed(process.execPath, [TIERMATCH, ...match, "-f", "json"], "first.json");
  const [first, answers] = [join(folder, "first.json"), join(folder, "answers.csv")];
  const { assignments } = JSON.parse(readFileSync(first, "utf8")) as MatchResult;
  const rows = assignments.map(({ applicant, program }, at) => {
    const answer = at % 10 === 0 ? "decline" : program !== null && at % 3 === 0 ? "accept" : "wait";
    return `${applicant},${answer}\n`;
  });
  await writeOutput(answers, ["applicant,answer\n", ...rows]);
  return ["refill", market, first, "--answers", answers, "-f", "json"];
}

async function measure(benchCase: BenchCase): Promise<string[]> {
  const {
    name,
    input = "hrt",
    mechanism = "tiered",
    timesPeer,
    mostSeconds,
    mostMegabytes,
  } = benchCase;
  const shape = benchCase.market;
  const market =
    "capacity" in shape
      ? indexMarket(makeAllocation(shape, "bench"))
      : generateMarket({ ...shape, seed: "bench" });
  const file = join(folder, `market.${input}`);
  const peerFile = join(folder, "market.peer");
  const peer = timesPeer ? options.peer : undefined;
  await writeOutput(file, marketPieces(market, input));
  if (peer) await writeOutput(peerFile, peerInputPieces(market));

  const match = ["match", file, "-m", mechanism, "-s", "bench"];
  if (benchCase.objective) match.push("--objective", benchCase.objective);
  const command = benchCase.isWave ? await prepareWave(file, match) : [...match, "-f", "csv"];
  const args = ["--require", REPORT_USAGE, TIERMATCH, ...command];
  // Alternating, so that a busy moment slows both alike.
  const runs = Array.from({ length: options.runs }, () => {
    const { seconds, log } = timed(process.execPath, args, "ours");
    return {
      seconds,
      ...usageIn(log),
      peerSeconds: peer ? timed(peer, [peerFile], "theirs").seconds : 0,
    };
  });
  const seconds = median(runs.map((run) => run.seconds));
  const cpu = median(runs.map((run) => run.cpuSeconds));
  const megabytes = Math.round(Math.max(...runs.map((run) => run.megabytes)));
  secondsOf.set(name, seconds);

  const targets: string[] = [];
  if (peer && timesPeer) {
    const read = (output: string): string => readFileSync(join(folder, output), "utf8");
    if (!agreesWithPeer(market, read("ours"), read("theirs")))
      throw new Error("The peer's matching differs.");
    const peerSeconds = median(runs.map((run) => run.peerSeconds));
    const ratio = peerSeconds / seconds;
    const text = `${ratio.toFixed(1)}× as fast as the peer (${peerSeconds.toFixed(2)} s, same matching); at least ${timesPeer}×`;
    targets.push(judged(text, ratio >= timesPeer));
  }
  const smaller = secondsOf.get(benchCase.tenTimes ?? "");
  if (smaller) {
    const growth = seconds / smaller;
    targets.push(
      judged(`${growth.toFixed(1)}× the time; at most ${MOST_GROWTH}×`, growth <= MOST_GROWTH),
    );
  }
  const plain = secondsOf.get(benchCase.plain ?? "");
  if (plain) {
    const text = `${(seconds / plain).toFixed(1)}× the plain market's time; at most ${MOST_COST_OF_RULES}×`;
    targets.push(judged(text, seconds / plain <= MOST_COST_OF_RULES));
  }
  if (mostSeconds) targets.push(judged(`under ${mostSeconds} s`, seconds < mostSeconds));
  if (mostMegabytes)
    targets.push(judged(`under ${formatCount(mostMegabytes)} MB`, megabytes < mostMegabytes));
  return [
    `\`${name}\``,
    formatCount(market.applicants.ids.length),
    `${benchCase.description}; ${input}; \`${mechanism}\``,
    `${seconds.toFixed(2)} s`,
    `${cpu.toFixed(2)} s`,
    `${formatCount(megabytes)} MB`,
    targets.join("; "),
  ];
}

try {
  console.log(
    `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}; median of ${options.runs} runs.\n`,
  );
  console.log(
    "| Case | Applicants | Market; input; mechanism | Time | CPU | Peak memory | Target |",
  );
  console.log("| --- | --: | --- | --: | --: | --: | --- |");
  for (const benchCase of cases.filter(({ name }) => options.cases.includes(name))) {
    console.log(`| ${(await measure(benchCase)).join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
