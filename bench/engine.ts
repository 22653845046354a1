// Times whole `tiermatch` processes: start, reading, solving, checking and writing.

import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { writeOutput } from "@/cli/files";
import { listOf, wholeNumber } from "@/cli/options";
import { formatCount } from "@/lib/matching/counts";
import { type BenchCase, cases, MOST_COST_OF_RULES, MOST_GROWTH } from "./engine-cases";
import { agreesWithPeer, peerInputPieces } from "./engine-peer";
import { prepare, runUntimed, TIERMATCH, timed } from "./engine-work";

const names = cases.map(({ name }) => name);
const usual = cases.filter((each) => !each.onlyIfNamed).map(({ name }) => name);
const options = new Command("npm run bench --")
  .option("--peer <path>", "a built matchrp to run beside Tiermatch")
  .option("--cases <names>", `some of ${names.join(",")}`, listOf(names), usual)
  .option("--runs <count>", "runs of each case, of which the median counts", wholeNumber(1), 5)
  .parse()
  .opts<{ peer?: string; cases: string[]; runs: number }>();

const REPORT_USAGE = join(import.meta.dirname, "report-usage.cjs");
const scratch = mkdtempSync(join(tmpdir(), "tiermatch-bench-"));
const secondsOf = new Map<string, number>();

function usageIn(log: string): { cpuSeconds: number; megabytes: number } {
  const usage: NodeJS.ResourceUsage = JSON.parse(log.slice(log.lastIndexOf("{")));
  return {
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  };
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function judged(target: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return `${target}: ${isMet ? "met" : "**missed**"}`;
}

async function measure(benchCase: BenchCase, folder: string): Promise<string[]> {
  const { name, input = "hrt", mechanism = "tiered", mostSeconds, mostMegabytes } = benchCase;
  const { timesPeer, mostTimesPeer } = benchCase;
  const { applicants, market, command, matching } = await prepare(benchCase, folder);
  const [peerFile, ours, theirs] = ["market.peer", "ours", "theirs"].map((file) =>
    join(folder, file),
  );
  const peer = (timesPeer ?? mostTimesPeer) ? options.peer : undefined;
  if (peer && market) await writeOutput(peerFile, peerInputPieces(market));

  const args = ["--require", REPORT_USAGE, TIERMATCH, ...command];
  // Alternating, so that a busy moment slows both alike.
  const runs = Array.from({ length: options.runs }, () => {
    const { seconds, log } = timed(process.execPath, args, ours);
    return {
      seconds,
      ...usageIn(log),
      peerSeconds: peer ? timed(peer, [peerFile], theirs).seconds : 0,
    };
  });
  const seconds = median(runs.map((run) => run.seconds));
  const cpu = median(runs.map((run) => run.cpuSeconds));
  const megabytes = Math.round(Math.max(...runs.map((run) => run.megabytes)));
  secondsOf.set(name, seconds);

  const targets: string[] = [];
  if (peer && market) {
    const csv = matching ? runUntimed(folder, matching) : readFileSync(ours, "utf8");
    if (!agreesWithPeer(market, csv, readFileSync(theirs, "utf8")))
      throw new Error("The peer's matching differs.");
    const peerSeconds = median(runs.map((run) => run.peerSeconds));
    const beside = `(${peerSeconds.toFixed(2)} s, same matching)`;
    if (timesPeer) {
      const text = `${(peerSeconds / seconds).toFixed(1)}× as fast as the peer ${beside}; at least ${timesPeer}×`;
      targets.push(judged(text, peerSeconds / seconds >= timesPeer));
    }
    if (mostTimesPeer) {
      const text = `${(seconds / peerSeconds).toFixed(1)}× the peer's time ${beside}; at most ${mostTimesPeer}×`;
      targets.push(judged(text, seconds / peerSeconds <= mostTimesPeer));
    }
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
    formatCount(applicants),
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
    const folder = join(scratch, benchCase.name);
    mkdirSync(folder);
    console.log(`| ${(await measure(benchCase, folder)).join(" | ")} |`);
    rmSync(folder, { recursive: true });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
