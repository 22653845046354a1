import { expect, test } from "vitest";
import { compareRules, planRuleTrials, runRuleTrial } from "@/lib/matching/comparison/rule-trial";
import { mergeRuleTrials } from "@/lib/matching/comparison/rule-variants";
import { featuresOf } from "@/lib/matching/features";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import { toMarket } from "@/lib/matching/indexed-market";
import { seatsForPercentage } from "@/lib/matching/reserve-percentages";

const rules = { seed: "s", baseline: "tiered" };
const oneProgram = (ranking, more, traits = {}) =>
  indexMarket({
    applicants: ranking.flat().map((id) => ({ id, traits: traits[id], ranking: [["p"]] })),
    programs: [{ id: "p", capacity: 2, ranking, ...more }],
  });

test("each order of reserves is measured against none, by trait", async () => {
  const reserves = { order: "reserved-first", seats: { x: 1 } };
  const market = oneProgram([["a"], ["b"], ["c"]], { reserves }, { a: ["x"], c: ["x"] });
  const plan = planRuleTrials(market, ["reserves"], 2);
  const rows = await compareRules(market, rules, plan);
  expect(
    rows.map(({ variant, byTrait }) => [variant, ...byTrait.map(({ placed }) => placed)]),
  ).toEqual([
    ["no-reserves", 1, 1],
    ["reserved-first", 1, 1],
    ["open-first", 2, 0],
  ]);
  expect(rows[2].byTrait).toMatchObject([
    { trait: "x", newlyPlaced: 1 },
    { trait: null, newlyUnplaced: 1 },
  ]);
  const jobs = await Promise.all(plan.toReversed().map((key) => runRuleTrial(market, rules, key)));
  expect(mergeRuleTrials(jobs)).toEqual(rows);
});

test("the three tie rules show seats left empty and exceeded", async () => {
  const market = oneProgram([["a"], ["b", "c"]], { lastTie: "admit" });
  const rows = await compareRules(market, rules, planRuleTrials(market, ["ties"], 1));
  expect(
    rows.map((row) => [row.variant, row.everyone.placed, row.emptySeats, row.overCapacity]),
  ).toEqual([
    ["lottery", 2, 0, 0],
    ["admit", 3, 0, 1],
    ["reject", 1, 1, 0],
  ]);
});

test("a percentage rounds half up, also where doubles fall just short", () => {
  const cases = [
    [10, 15],
    [30, 15],
    [3, 15],
    [50, 29],
    [250, 64.6],
  ];
  expect(cases.map(([seats, share]) => seatsForPercentage(seats, share))).toEqual([
    2, 5, 0, 15, 162,
  ]);
});

test.each([
  [{ reserve: 15, reserveOrder: "open-first", traits: 2 }, ["reserves"]],
  [{ groupSize: 4, minimum: 3 }, ["groups", "minimum"]],
  [{ lastTie: "reject" }, ["lastTie"]],
])("generated rules are valid, and leave the applicants' lists alone (%#)", (options, used) => {
  const size = { seed: "s", applicants: 100, listLength: 4, programTies: 0.5 };
  const market = indexMarket(toMarket(generateMarket({ ...size, ...options })));
  expect(featuresOf(market)).toEqual(used);
  expect(market.applicants).toEqual(generateMarket(size).applicants);
});
