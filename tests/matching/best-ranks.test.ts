import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { makeAllocation } from "@/bench/best-ranks-markets";
import { check, lotteryNumber, MarketError, solve } from "@/lib";
import { limitsOf } from "@/lib/matching/best-ranks/best-ranks";
import { optimiseWithMinimums } from "@/lib/matching/best-ranks/minimums";
import { settleTies } from "@/lib/matching/best-ranks/settle-ties";
import { compareMechanisms } from "@/lib/matching/comparison/compare";
import { indexMarket } from "@/lib/matching/index-market";
import { drawTieBreaks } from "@/lib/matching/lottery/tie-breaks";
import { objectiveNames } from "@/lib/matching/mechanisms";
import { buildPairGraph } from "@/lib/matching/pair-graph";
import { allAllocations, bestAllocation, smallAllocation } from "../support/allocations";
import { scrambled, seeds } from "../support/ruled-markets";

const mechanism = "best-ranks";
const run = (market, objective?, seed = "s") => solve(market, { mechanism, objective, seed });
const placesIn = (result) => result.assignments.map(({ program }) => program);

/** Lists are like "p q|r" for p and q, then r. Programs take anyone, and one unless they say. */
function marketOf(lists: Record<string, string>, rules = {}) {
  const applicants = Object.entries(lists).map(([id, list]) => ({
    id,
    ranking: list.split("|").map((tier) => tier.split(" ")),
  }));
  const ids = new Set(applicants.flatMap(({ ranking }) => ranking.flat()));
  const ranking = [Object.keys(lists)];
  return {
    applicants,
    programs: [...ids].map((id) => ({ id, capacity: 1, ranking, ...rules[id] })),
  };
}

test.each([
  ["without", false, 1500],
  ["with", true, 1000],
])(
  "gives the very allocation that enumeration does, %s minimums",
  { timeout: 600_000 },
  async (_, hasMinimums, count) => {
    let differ = 0;
    for (const seed of seeds(count)) {
      const market = smallAllocation(seed, hasMinimums);
      const all = allAllocations(market);
      const found = new Set();
      for (const objective of objectiveNames) {
        const places = placesIn(await run(market, objective, `${seed}`));
        expect(places, `market ${seed}, ${objective}`).toEqual(
          bestAllocation(market, all, objective, `${seed}`),
        );
        found.add(places.join());
      }
      if (found.size > 1) differ++;
    }
    expect(differ).toBeGreaterThan(seeds(count).length / 50);
  },
);

test("does not depend on the order of rows", async () => {
  for (const seed of seeds(90)) {
    const market = smallAllocation(seed, seed % 2 === 0, { applicants: 30, programs: 12 });
    const [one, other] = await Promise.all(
      [market, scrambled(market, seed)].map((each) => run(each, objectiveNames[seed % 3])),
    );
    expect(new Set(other.assignments), `market ${seed}`).toEqual(new Set(one.assignments));
  }
});

describe("the search for the programs that run", () => {
  async function search(given, objective, allowances) {
    const market = indexMarket(given);
    const graph = buildPairGraph(market, drawTieBreaks(market, { seed: "s" }));
    const problem = { market, graph, options: { seed: "s" }, checkpoint: async () => {} };
    const network = await optimiseWithMinimums(problem, limitsOf(problem), objective, allowances);
    return settleTies(network, problem.checkpoint);
  }
  const shape = { applicants: 31, programs: 14, capacity: 5, minimum: 4, listLength: 4 };

  test(
    "ends alike whichever solver answers, and with whichever optima",
    { timeout: 600_000 },
    async () => {
      for (const seed of seeds(18)) {
        const groups = seed % 4 === 0 ? [[3, 9]] : [];
        const market = makeAllocation({ ...shape, groups, tierSize: 1 + (seed % 2) }, `${seed}`);
        const objective = objectiveNames[seed % 3];
        const usual = await search(market, objective, {});
        expect(await search(market, objective, { mostNodes: seed % 5 }), `market ${seed}`).toEqual(
          usual,
        );
      }
    },
  );

  test.each([0, undefined])(
    "gives no unproved answer when the work runs out (%s nodes)",
    async (mostNodes) => {
      const searching = search(makeAllocation(shape, "s"), "total", {
        mostNodes,
        mostWork: 40_000,
      });
      await expect(searching).rejects.toThrow("reached its limit of work");
    },
  );
});

test("the objectives differ as the manual says", async () => {
  const market = JSON.parse(readFileSync("examples/three-objectives.json", "utf8"));
  const [greedy, generous] = [
    ["bees", "owls", "moss"],
    ["bees", "moss", "owls"],
  ];
  for (const seed of "abcdefgh") {
    const benWins = lotteryNumber(seed, "ben") < lotteryNumber(seed, "cy");
    const found = await Promise.all(
      objectiveNames.map(async (each) => placesIn(await run(market, each, seed))),
    );
    expect(found).toEqual([benWins ? greedy : generous, greedy, generous]);
  }
  expect(await run(market)).toMatchObject({ objective: "total" });
});

test("the lower lottery number wins, whatever somebody indifferent draws", async () => {
  const market = marketOf({ any: "p q", ben: "p|r", cy: "q|r" });
  for (const seed of "abcdefghijklmnop") {
    const benWins = lotteryNumber(seed, "ben") < lotteryNumber(seed, "cy");
    expect(placesIn(await run(market, "total", seed))).toEqual(
      benWins ? ["q", "p", "r"] : ["p", "r", "q"],
    );
  }
});

test("one person's tier counts beside hundreds of tiers", async () => {
  // Everyone lists 400 programs without seats, apart from those named here.
  const listOf = (named) =>
    Array.from({ length: 400 }, (_, tier) => named[tier] ?? `none${tier}`).join("|");
  const lists = {
    a: listOf({ 0: "p" }),
    b: listOf({ 399: "q" }),
    c: listOf({ 200: "r", 201: "s" }),
    d: listOf({ 201: "r", 203: "s" }),
    e: listOf({ 300: "t", 302: "u" }),
    f: listOf({ 302: "t", 303: "u" }),
  };
  const rules = Object.fromEntries(
    Array.from({ length: 400 }, (_, tier) => [`none${tier}`, { capacity: 0 }]),
  );
  for (const extra of [{}, { p: { capacity: 2, minimum: 2 } }]) {
    const market = marketOf(lists, { ...rules, ...extra });
    const found = await Promise.all(
      objectiveNames.map(async (each) =>
        placesIn(await run(market, each))
          .slice(1)
          .join(""),
      ),
    );
    expect(found).toEqual(["qsrtu", "qrstu", "qsrut"]);
  }
});

describe("with minimum sizes", () => {
  const rules = { team: { capacity: 3, minimum: 2 }, idle: { capacity: 2, minimum: 2 } };
  const market = marketOf({ ana: "solo|team", ben: "idle|team", cy: "solo|team" }, rules);
  const placed = (...places) =>
    market.applicants.map(({ id }, at) => ({ applicant: id, program: places[at] }));
  const pair = marketOf({ ana: "solo|team", ben: "idle|team" }, rules);

  test("someone is kept from a free seat so that their program runs, and closed programs are named", async () => {
    const result = await run(pair);
    expect(placesIn(result)).toEqual(["team", "team"]);
    expect(result.closed).toEqual(["idle"]);
    expect(check(pair, result.assignments, result).stable).toBe(true);
    expect(check(pair, result.assignments).blockingPairs).toEqual([
      { applicant: "ana", program: "solo" },
    ]);
  });

  test("the checker excuses nothing else", () => {
    const judge = (given, assignments) => check(given, assignments, { mechanism });
    expect(judge(market, placed("team", "team", "team")).blockingPairCount).toBe(2);
    expect(judge(market, placed("team", "team", null)).blockingPairs).toEqual([
      { applicant: "cy", program: "solo" },
      { applicant: "cy", program: "team" },
    ]);
    expect(judge(market, placed("solo", "team", null)).faults).toMatchObject([
      { kind: "under-minimum" },
    ]);
    const ranked = marketOf(
      { ana: "solo|team", ben: "team", cy: "solo" },
      { ...rules, solo: { ranking: [["ana"], ["cy"]] } },
    );
    expect(judge(ranked, placed("team", "team", "solo")).blockingPairCount).toBe(1);
    const alone = marketOf({ ana: "solo|team" }, { team: { minimum: 1 } });
    expect(judge(alone, [{ applicant: "ana", program: "team" }]).blockingPairCount).toBe(1);
    // The seat that ana leaves is what makes room in the group.
    const grouped = { ...pair, groups: [{ id: "g", capacity: 2, programs: ["solo", "team"] }] };
    const both = placed("team", "team").slice(0, 2);
    expect([judge(grouped, both).stable, check(grouped, both).stable]).toEqual([true, false]);
  });
});

const two = { ana: "p|q", ben: "p|q" };
const ranks = { ranking: [["ana"], ["ben"]] };
const crowd = Object.fromEntries(Array.from({ length: 5001 }, (_, at) => [`a${at}`, "p"]));
test.each([
  ['program "q" has 2 tiers', marketOf(two, { q: ranks }), {}],
  [
    'group "g" has 2 tiers',
    {
      ...marketOf(two, { q: ranks }),
      groups: [{ id: "g", capacity: 1, programs: ["q"], ...ranks }],
    },
    {},
  ],
  ["cannot match reversions", marketOf(two, { q: { revertsTo: "p" } }), {}],
  [
    "cannot match couples",
    { ...marketOf(two), couples: [{ members: ["ana", "ben"], ranking: [] }] },
    {},
  ],
  [
    "cannot match reserved seats",
    marketOf(two, { q: { reserves: { order: "open-first", seats: { x: 1 } } } }),
    {},
  ],
  ["cannot match last-tie rules", marketOf(two), { lastTie: "admit" }],
  ["cannot give each program a draw", marketOf(two), { lotteryPerProgram: true }],
  ["objective must be one of total, greedy, generous", marketOf(two), { objective: "fair" }],
  ["at most 5,000 applicants", marketOf(crowd, { p: { capacity: 9, minimum: 2 } }), {}],
])("refuses: %s", async (message, market, options) => {
  const error = await solve(market, { mechanism, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MarketError);
  expect(error.message).toContain(message);
});

test("a comparison includes it only where programs do not rank", async () => {
  const namesFor = async (market) => {
    const { rows } = await compareMechanisms(indexMarket(market), {
      seed: "s",
      baseline: "tiered",
      draws: 2,
      effort: 0,
    });
    return rows.map((row) => row.mechanism);
  };
  expect(await namesFor(marketOf(two))).toContain(mechanism);
  expect(await namesFor(marketOf(two, { q: ranks }))).not.toContain(mechanism);
});

const datasets = process.env.TIERMATCH_DATASETS;
test.skipIf(!datasets)(
  "finds the three optima of Glasgow's projects (needs TIERMATCH_DATASETS)",
  async () => {
    const market = JSON.parse(readFileSync(join(datasets, "glasgow-2014.json"), "utf8"));
    const [total, greedy, generous] = await Promise.all(
      objectiveNames.map(async (each) => (await run(market, each)).summary),
    );
    expect(total.placed).toBe(51);
    expect(total.placedByTier.reduce((sum, count, tier) => sum + count * (tier + 1), 0)).toBe(101);
    expect(greedy.placedByTier).toEqual([30, 7, 1, 5, 5, 3]);
    expect(generous.placedByTier).toEqual([16, 16, 9, 6, 4]);
  },
);
