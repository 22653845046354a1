import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readIndexedMarket } from "@/lib/formats/read-market";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import { approximateMostPlaced } from "@/lib/matching/most-placed/kiraly";
import { trimPreferences } from "@/lib/matching/most-placed/trim";
import { buildPairGraph } from "@/lib/matching/pair-graph";
import { type Progress, solve } from "@/lib/matching/solve";
import { pairsOf } from "@/lib/matching/ties/pairs";
import { countPlaced, stableMatchings } from "../support/enumerate";
import { smallMarket } from "../support/small-markets";

const options = { mechanism: "most-placed", seed: "test" } as const;

/** Its bound is not tight, so a search runs to the end of its steps and a proof is slow. */
const hard = generateMarket({
  seed: "hard",
  applicants: 600,
  programs: 30,
  listLength: 6,
  applicantTiers: 2,
  exam: 0.9,
  popularity: 20,
});

test("Király's start is stable and within two thirds; trimming keeps every stable pair", () => {
  let dropped = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const market = smallMarket(seed, { applicants: 6 });
    const stable = stableMatchings(market);
    const pairs = pairsOf(buildPairGraph(indexMarket(market)));
    const programOf = (pair: number) => market.programs[pairs.program[pair]].id;

    const { held, placed } = approximateMostPlaced(pairs);
    const places = Array.from(held, (pair) => (pair < 0 ? null : programOf(pair)));
    expect(stable.map(String), `market ${seed}`).toContain(String(places));
    expect(3 * placed).toBeGreaterThanOrEqual(2 * Math.max(...stable.map(countPlaced)));

    const kept = new Set(trimPreferences(pairs).source);
    const lost = [...pairs.applicant.keys()].filter((pair) => !kept.has(pair));
    const isUsed = (pair: number) =>
      stable.some((m) => m[pairs.applicant[pair]] === programOf(pair));
    expect(lost.filter(isUsed), `market ${seed}`).toEqual([]);
    dropped += lost.length;
  }
  expect(dropped).toBeGreaterThan(1000);
});

test.each([
  ["both sides", { programs: 50, applicantTies: 0.3, programTies: 0.3 }],
  ["applicants", { programs: 12, applicantTies: 0.4, exam: 0.5 }],
  ["programs", { programs: 12, programTiers: 4, exam: 0.5 }],
])("search and proof reach the same optimum apart, with ties for %s", async (_, shape) => {
  let raised = 0;
  for (let seed = 0; seed < 8; seed++) {
    const market = generateMarket({ seed: String(seed), applicants: 50, listLength: 3, ...shape });
    const start = await solve(market, { ...options, effort: 0 });
    const searched = await solve(market, options);
    const proved = await solve(market, { ...options, effort: 0, proveSeconds: 60 });
    expect(proved.cutShort).toBeUndefined();
    expect(proved.upperBound).toBe(proved.summary.placed);
    expect(searched.summary.placed).toBe(proved.summary.placed);
    expect(searched.upperBound).toBeGreaterThanOrEqual(proved.summary.placed);
    if (start.summary.placed < proved.summary.placed) raised++;
  }
  expect(raised).toBeGreaterThan(0);
});

test("market, effort and seed fix the result", async () => {
  const one = await solve(hard, { ...options, effort: 0.01 });
  expect(await solve(hard, { ...options, effort: 0.01 })).toEqual(one);
  const other = await solve(hard, { ...options, effort: 0.01, seed: "other" });
  expect(other.assignments).not.toEqual(one.assignments);
});

test("a search stops at the bound, whatever the effort", async () => {
  const shape = { applicants: 200, listLength: 6, applicantTiers: 2, programTiers: 2 };
  const market = generateMarket({ seed: "easy", ...shape, programs: 200, popularity: 1 });
  const start = await solve(market, { ...options, effort: 0 });
  expect(start.summary.placed).toBeLessThan(start.upperBound!);
  const signal = AbortSignal.timeout(20_000);
  const { summary, upperBound } = await solve(market, { ...options, effort: 1e9, signal });
  expect(summary.placed).toBe(upperBound);
});

test.each([
  ["Searching", { effort: 1000 }],
  ["Proving", { effort: 0, proveSeconds: 1000 }],
])("%s reports progress and can be cancelled", async (stage, settings) => {
  const controller = new AbortController();
  const onProgress = (progress: Progress) => {
    if (progress.stage === stage && progress.done) controller.abort(new Error("Cancelled"));
  };
  const { signal } = controller;
  await expect(solve(hard, { ...options, ...settings, onProgress, signal })).rejects.toThrow(
    "Cancelled",
  );
});

test("a proof that the clock stops says so, and loses nothing", async () => {
  const start = await solve(hard, { ...options, effort: 0 });
  const result = await solve(hard, { ...options, effort: 0, proveSeconds: 0.01 });
  expect(result.cutShort).toBe(true);
  expect(result.summary.placed).toBeGreaterThanOrEqual(start.summary.placed);
  expect(result.upperBound).toBeLessThanOrEqual(start.upperBound!);
  expect(result.upperBound).toBeGreaterThan(result.summary.placed);
});

test("a model too large for its time is not tried, with a warning", async () => {
  const market = generateMarket({
    seed: "large",
    applicants: 8000,
    listLength: 6,
    applicantTiers: 2,
  });
  const warnings: string[] = [];
  const onWarning = (warning: string) => warnings.push(warning);
  const result = await solve(market, { ...options, effort: 0, proveSeconds: 1, onWarning });
  expect(result.cutShort).toBe(true);
  expect(warnings.join()).toContain("No proof was tried");
});

const datasets = process.env.TIERMATCH_DATASETS;

describe.skipIf(!datasets)("the WPI markets (skipped unless TIERMATCH_DATASETS is set)", () => {
  test.each([
    ["2017", 921],
    ["2018", 926],
  ])("%s places at least %i, and has no super-stable matching", async (year, least) => {
    const name = `${datasets}/wpi/${year}/market.hrt`;
    const market = readIndexedMarket({ name, bytes: readFileSync(name) });
    const { summary } = await solve(market, { ...options, effort: 0.05 });
    expect(summary.placed).toBeGreaterThanOrEqual(least);
    expect((await solve(market, { ...options, mechanism: "super" })).status).toBe("none-exists");
  });
});
