import { describe, expect, test } from "vitest";
import type { Market } from "@/lib/matching/market";
import { mechanismNames } from "@/lib/matching/mechanisms";
import { solve, type SolveOptions } from "@/lib/matching/solve";
import { countPlaced, dominates, stableMatchings, tierIn } from "../support/enumerate";
import { scaled } from "../support/scale";
import { reordered, smallMarket } from "../support/small-markets";

const COUNT = scaled(2500);

const cases = Array.from({ length: COUNT }, (_, seed) => {
  const market = smallMarket(seed);
  const stable = stableMatchings(market);
  const most = stable.reduce((size, places) => Math.max(size, countPlaced(places)), 0);
  return { seed, market, stable, most, name: `market ${seed}` };
});
type Case = (typeof cases)[number];

async function run({ market, seed }: { market: Market; seed: number }, options: SolveOptions) {
  const result = await solve(market, {
    seed: String(seed),
    lotteryPerProgram: seed % 3 === 0,
    criterion: seed % 4 === 0 ? "rated-highest" : undefined,
    ...options,
  });
  return { ...result, places: result.assignments.map(({ program }) => program) };
}

function isAmong(all: Case["stable"], places: Case["stable"][number]) {
  return all.some((other) => other.every((program, a) => program === places[a]));
}

function isUndominated({ market, stable }: Case, places: Case["stable"][number]) {
  return !stable.some((other) => dominates(market, other, places));
}

describe("against every matching of small markets", () => {
  test.each(["tiered", "lottery", "program-proposing"] as const)(
    "%s is stable",
    async (mechanism) => {
      for (const each of cases) {
        expect(isAmong(each.stable, (await run(each, { mechanism })).places), each.name).toBe(true);
      }
    },
  );

  test("program-proposing places the lottery's people, and none of them better", async () => {
    for (const each of cases) {
      const lottery = await run(each, { mechanism: "lottery" });
      const { places } = await run(each, { mechanism: "program-proposing" });
      expect(places.map(Boolean), each.name).toEqual(lottery.places.map(Boolean));
      const someoneGains = each.market.applicants.some(
        ({ ranking }, a) => tierIn(ranking, places[a]) < tierIn(ranking, lottery.places[a]),
      );
      expect(someoneGains, each.name).toBe(false);
    }
  });

  test("under lottery, no false list gains an applicant a better tier", async () => {
    for (const each of cases.slice(0, 400)) {
      const [first, ...others] = each.market.applicants;
      const honest = (await run(each, { mechanism: "lottery" })).places[0];
      // Whatever any false list wins, the list of that program alone wins too.
      for (const better of first.ranking.slice(0, tierIn(first.ranking, honest)).flat()) {
        const applicants = [{ ...first, ranking: [[better]] }, ...others];
        const lying = { ...each, market: { ...each.market, applicants } };
        expect((await run(lying, { mechanism: "lottery" })).places[0], each.name).toBeNull();
      }
    }
  });

  test("applicant-optimal is stable, undominated and no worse than tiered for anyone", async () => {
    let improved = 0;
    for (const each of cases) {
      const { places } = await run(each, { mechanism: "applicant-optimal" });
      expect(isAmong(each.stable, places), each.name).toBe(true);
      expect(isUndominated(each, places), each.name).toBe(true);
      const tiered = (await run(each, { mechanism: "tiered" })).places;
      if (dominates(each.market, places, tiered)) improved++;
      else expect(places, each.name).toEqual(tiered);
    }
    expect(improved).toBeGreaterThan(COUNT / 20);
  });

  test("most-placed is stable, undominated and as large as any, within a true bound", async () => {
    for (const each of cases) {
      const { places, upperBound } = await run(each, { mechanism: "most-placed" });
      expect(isAmong(each.stable, places), each.name).toBe(true);
      expect(isUndominated(each, places), each.name).toBe(true);
      expect(countPlaced(places), each.name).toBe(each.most);
      expect(upperBound, each.name).toBeGreaterThanOrEqual(each.most);
    }
  });

  test("a proof finds the optimum without any search, and closes the gap", async () => {
    let needed = 0;
    for (const each of cases) {
      const unproved = await run(each, { mechanism: "most-placed", effort: 0 });
      if (unproved.summary.placed === unproved.upperBound) continue;
      needed++;
      const proved = await run(each, { mechanism: "most-placed", effort: 0, proveSeconds: 60 });
      expect([proved.summary.placed, proved.upperBound], each.name).toEqual([each.most, each.most]);
      expect(proved.cutShort).toBeUndefined();
      expect(isUndominated(each, proved.places), each.name).toBe(true);
    }
    expect(needed).toBeGreaterThan(0);
  });

  test.each(["strong", "super"] as const)(
    "%s finds one exactly when one exists",
    async (mechanism) => {
      let missing = 0;
      for (const each of cases) {
        const all = stableMatchings(each.market, mechanism);
        const { status, places } = await run(each, { mechanism });
        expect(status, each.name).toBe(all.length > 0 ? "matched" : "none-exists");
        if (all.length === 0) missing++;
        else expect(isAmong(all, places), each.name).toBe(true);
      }
      expect(missing / COUNT).toBeGreaterThan(0.2);
      expect(missing / COUNT).toBeLessThan(0.8);
    },
  );
});

test.each(mechanismNames.filter((name) => name !== "best-ranks"))(
  "%s does not depend on the order of rows or ties",
  async (mechanism) => {
    for (let seed = 0; seed < 200; seed++) {
      const market = smallMarket(seed, { applicants: 14, programs: 8 });
      const options = { mechanism, effort: 0.1 };
      const [one, other] = await Promise.all(
        [market, reordered(market, seed)].map(async (version) => {
          const { assignments, upperBound } = await run({ market: version, seed }, options);
          return {
            upperBound,
            places: assignments.map((a) => `${a.applicant} ${a.program}`).sort(),
          };
        }),
      );
      expect(other, `market ${seed}`).toEqual(one);
    }
  },
);
