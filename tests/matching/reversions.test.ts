import { expect, test } from "vitest";
import { check } from "@/lib/matching/checker/check";
import { indexMarket } from "@/lib/matching/index-market";
import type { Market } from "@/lib/matching/market";
import { features } from "@/lib/matching/features";
import { mechanisms } from "@/lib/matching/mechanisms";
import type { MatchResult } from "@/lib/matching/result";
import { solve } from "@/lib/matching/solve";
import { countPlaced, dominates, stableMatchings } from "../support/enumerate";
import {
  allPlacings,
  assignmentsOf,
  isStable,
  placesOf,
  withReversions,
} from "../support/linked-markets";
import { scaled } from "../support/scale";
import { reordered, smallMarket } from "../support/small-markets";

const MARKETS = scaled(500);

function withFinalCapacities(market: Market, { capacities }: MatchResult): Market {
  const programs = market.programs.map(({ id, capacity, ranking }) => ({
    id,
    ranking,
    capacity: capacities!.find(({ program }) => program === id)?.capacity ?? capacity,
  }));
  return { ...market, programs };
}

test.each(features.reversions.mechanisms)(
  "%s keeps its promises with reversions",
  async (mechanism) => {
    const { stability } = mechanisms[mechanism];
    let moved = 0;
    for (let seed = 0; seed < MARKETS; seed++) {
      const market = withReversions(smallMarket(seed, { applicants: 5, programs: 4 }), seed);
      if (!market.programs.some(({ revertsTo }) => revertsTo)) continue;
      const options = { mechanism, seed: `s${seed}`, effort: 0.01 };
      const result = await solve(market, options);
      if (result.status !== "matched") {
        const indexed = indexMarket(market);
        const exists = allPlacings(market).some(
          (places) => check(indexed, assignmentsOf(market, places), { stability }).stable,
        );
        expect([seed, result.status, exists]).toEqual([seed, "none-exists", false]);
        continue;
      }
      const places = placesOf(market, result.assignments);
      const stable = stableMatchings(withFinalCapacities(market, result), stability);
      expect(isStable(market, places), `market ${seed}`).toBe(true);
      expect(stable).toContainEqual(places);
      expect(placesOf(market, (await solve(reordered(market, seed), options)).assignments)).toEqual(
        places,
      );
      if (mechanism === "applicant-optimal" || mechanism === "most-placed") {
        expect(
          stable.some((other) => dominates(market, other, places)),
          `market ${seed}`,
        ).toBe(false);
      }
      if (mechanism === "most-placed") {
        const larger = allPlacings(market).filter(
          (other) => countPlaced(other) > result.upperBound!,
        );
        expect(larger.some((other) => isStable(market, other))).toBe(false);
      }
      if (mechanism === "lottery") {
        const plain = await solve(withFinalCapacities(market, result), options);
        expect(plain.assignments).toEqual(result.assignments);
      }
      moved += result.movedSeats!.length;
    }
    expect(moved).toBeGreaterThan(MARKETS / 10);
  },
  300_000,
);

const chain: Market = {
  applicants: [
    { id: "ana", ranking: [["end"], ["top"]] },
    { id: "ben", ranking: [["end"]] },
  ],
  programs: [
    { id: "top", capacity: 2, ranking: [["ana"]], revertsTo: "middle" },
    { id: "middle", capacity: 0, ranking: [], revertsTo: "end" },
    { id: "end", capacity: 0, ranking: [["ana"], ["ben"]] },
  ],
};

test("seats pass along a chain, also one that a donor's holder leaves", async () => {
  expect(await solve(chain)).toMatchObject({
    summary: { placed: 2, seats: 2 },
    movedSeats: [
      { from: "middle", to: "end", seats: 2 },
      { from: "top", to: "middle", seats: 2 },
    ],
    capacities: [
      { program: "end", capacity: 2 },
      { program: "top", capacity: 0 },
    ],
  });
});

test("the checker counts seats itself", () => {
  expect(check(chain, assignmentsOf(chain, ["end", null])).blockingPairs).toEqual([
    { applicant: "ben", program: "end" },
  ]);
  expect(check(chain, assignmentsOf(chain, [null, "end"])).blockingPairs).toContainEqual({
    applicant: "ana",
    program: "top",
  });
});

test("a loop is refused by name", async () => {
  const programs = chain.programs.map((p) => (p.id === "end" ? { ...p, revertsTo: "middle" } : p));
  await expect(solve({ ...chain, programs })).rejects.toThrow("loop: middle → end → middle");
});
