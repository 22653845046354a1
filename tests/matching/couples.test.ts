import { expect, test } from "vitest";
import { check } from "@/lib/matching/checker/check";
import { listChoices, toMatching, withJointLists } from "@/lib/matching/couples/choices";
import { decideByClauses } from "@/lib/matching/couples/decide-by-clauses";
import { decideByHighs } from "@/lib/matching/couples/decide-by-highs";
import { trimChoices } from "@/lib/matching/couples/trim-choices";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import { toMarket } from "@/lib/matching/indexed-market";
import type { Market } from "@/lib/matching/market";
import { buildPairGraph, toPlacement } from "@/lib/matching/pair-graph";
import { SeatFlow } from "@/lib/matching/reversions/seat-flow";
import { solve } from "@/lib/matching/solve";
import {
  allPlacings,
  assignmentsOf,
  crowdedMarket,
  isStable,
  placesOf,
  rearranged,
  withCouples,
  withReversions,
} from "../support/linked-markets";
import { scaled } from "../support/scale";
import { smallMarket } from "../support/small-markets";

const MARKETS = scaled(2000);
const marketOf = (seed: number) =>
  seed % 5 < 2 ? withReversions(withCouples(seed), seed) : withCouples(seed);
const hasStable = (market: Market) =>
  allPlacings(market).some((places) => isStable(market, places));

test("the checker agrees with the definition", () => {
  const verdicts = new Set<boolean>();
  for (let seed = 0; seed < MARKETS / 4; seed++) {
    const market = marketOf(seed);
    const indexed = indexMarket(market);
    for (const places of allPlacings(market).slice(-600)) {
      const { stable } = check(indexed, assignmentsOf(market, places));
      if (stable !== isStable(market, places)) expect.fail(`market ${seed}: ${places.join()}`);
      verdicts.add(stable);
    }
  }
  expect(verdicts.size).toBe(2);
}, 300_000);

test("a stable matching is found exactly when one exists, in any order of rows", async () => {
  let without = 0;
  for (let seed = 0; seed < MARKETS; seed++) {
    const market = marketOf(seed);
    const options = {
      seed: `s${seed}`,
      mechanism: seed % 4 < 2 ? "tiered" : "lottery",
      lotteryPerProgram: seed % 7 === 0,
    } as const;
    const result = await solve(market, options);
    const again = await solve(rearranged(market, seed), options);
    expect({ ...again, assignments: [] }).toEqual({ ...result, assignments: [] });
    if (result.status === "matched") {
      const places = placesOf(market, result.assignments);
      expect(isStable(market, places), `market ${seed}`).toBe(true);
      expect(placesOf(market, again.assignments)).toEqual(places);
      continue;
    }
    without++;
    expect([seed, result.status, hasStable(market)]).toEqual([seed, "none-exists", false]);
    const involved = result.couplesInvolved!.flat();
    const couples = market.couples!.map((couple) =>
      involved.includes(couple.members[0]) ? { ...couple, ranking: [] } : couple,
    );
    expect(hasStable({ ...market, couples })).toBe(true);
  }
  expect(without).toBeGreaterThan(MARKETS / 200);
}, 300_000);

test.each([
  { name: "the integer program", decide: decideByHighs, count: MARKETS / 5 },
  { name: "the search over clauses", decide: decideByClauses, count: MARKETS },
])(
  "$name alone agrees with enumeration",
  async ({ decide, count }) => {
    for (let seed = 0; seed < count; seed++) {
      const market = marketOf(seed);
      const indexed = indexMarket(market);
      const graph = buildPairGraph(withJointLists(indexed));
      const choices = listChoices(indexed, graph, new SeatFlow(indexed, graph));
      const answer = await decide(choices, trimChoices(choices), {
        options: { seed: "s" },
        checkpoint: async () => {},
      });
      if (typeof answer === "string") {
        expect([seed, answer, hasStable(market)]).toEqual([seed, "none-exists", false]);
        continue;
      }
      const placement = toPlacement(graph, toMatching(choices, answer));
      const places = Array.from(placement, (program) => indexed.programs.ids[program] ?? null);
      expect(isStable(market, places), `market ${seed}`).toBe(true);
    }
  },
  300_000,
);

test("the two exact methods agree on crowded markets too large to enumerate", async () => {
  const answers = new Set<string>();
  for (let seed = 0; seed < 12; seed++) {
    const market = indexMarket(crowdedMarket(seed, { couples: 6, programs: 3, capacity: 3 }));
    const graph = buildPairGraph(withJointLists(market));
    const choices = listChoices(market, graph, new SeatFlow(market, graph));
    const statuses = [];
    for (const decide of [decideByClauses, decideByHighs]) {
      const problem = { options: { seed: "s" }, checkpoint: async () => {} };
      const answer = await decide(choices, trimChoices(choices), problem);
      statuses.push(typeof answer === "string" ? answer : "matched");
    }
    expect(statuses[0], `market ${seed}`).toBe(statuses[1]);
    answers.add(statuses[0]);
  }
  expect(answers).toEqual(new Set(["matched", "none-exists"]));
});

test("20 couples who rank every pair of 5 programs are always decided", async () => {
  for (let capacity = 1; capacity <= 8; capacity++) {
    const market = crowdedMarket(capacity, { couples: 20, programs: 5, capacity });
    expect((await solve(market, { seed: "s" })).status).not.toBe("not-found");
  }
  // With ties there are very many ways of nearly filling an odd number of seats.
  const tied = crowdedMarket(1, { couples: 20, programs: 5, capacity: 7, ties: 0.7 });
  expect((await solve(tied, { seed: "s" })).status).not.toBe("not-found");
});

test("a couple that ranks nothing changes nobody's place", async () => {
  for (let seed = 0; seed < 200; seed++) {
    const small = smallMarket(seed);
    const market = {
      ...small,
      applicants: [...small.applicants, { id: "x", ranking: [] }, { id: "y", ranking: [] }],
    };
    const options = { seed: "s", mechanism: seed % 2 ? "tiered" : "lottery" } as const;
    const coupled = await solve(
      { ...market, couples: [{ members: ["x", "y"], ranking: [] }] },
      options,
    );
    expect(coupled).toEqual(await solve(market, options));
  }
});

/** Wherever the couple is placed, "solo" displaces one of them, and then prefers the other's seat. */
const hopeless: Market = {
  applicants: [
    { id: "solo", ranking: [["n"], ["s"]] },
    ...["a", "b"].map((id) => ({ id, ranking: [] })),
  ],
  programs: [
    { id: "n", capacity: 1, ranking: [["a"], ["solo"]] },
    { id: "s", capacity: 1, ranking: [["solo"], ["b"]] },
  ],
  couples: [{ members: ["a", "b"], ranking: [[["n", "s"]]] }],
};

test("among many couples, only the one in the way is named", async () => {
  const rest = toMarket(
    generateMarket({ seed: "rest", applicants: 600, couples: 15, listLength: 4 }),
  );
  expect((await solve(rest, { seed: "s" })).status).toBe("matched");
  const market = {
    applicants: [...rest.applicants, ...hopeless.applicants],
    programs: [...rest.programs, ...hopeless.programs],
    couples: [...rest.couples!, ...hopeless.couples!],
  };
  expect(await solve(market, { seed: "s" })).toMatchObject({
    status: "none-exists",
    assignments: [],
    couplesInvolved: [["a", "b"]],
  });
}, 60_000);

test("the checker names a blocking couple, and a pair that is not on the list", () => {
  expect(check(hopeless, assignmentsOf(hopeless, ["n", null, null])).blockingCouples).toEqual([
    { members: ["a", "b"], programs: ["n", "s"] },
  ]);
  expect(check(hopeless, assignmentsOf(hopeless, ["s", "n", null])).faults).toEqual([
    { kind: "unacceptable", message: expect.stringContaining("a pair that it did not rank") },
  ]);
});

test("other mechanisms, and other kinds of stability, refuse couples", async () => {
  await expect(solve(hopeless, { mechanism: "most-placed" })).rejects.toThrow(
    "most-placed cannot match couples. Use tiered or lottery.",
  );
  expect(() => check(hopeless, [], { stability: "super" })).toThrow("weak stability only");
});
