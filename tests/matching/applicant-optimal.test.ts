import { expect, test } from "vitest";
import type { Market, Ranking } from "@/lib/matching/market";
import { solve } from "@/lib/matching/solve";

function marketOf(applicants: Record<string, Ranking>, programs: Record<string, Ranking>): Market {
  return {
    applicants: Object.entries(applicants).map(([id, ranking]) => ({ id, ranking })),
    programs: Object.entries(programs).map(([id, ranking]) => ({ id, ranking, capacity: 1 })),
  };
}

/** The distinct results of twenty lotteries. */
async function outcomes(market: Market, mechanism: "tiered" | "applicant-optimal") {
  const found = new Set<string>();
  for (let seed = 0; seed < 20; seed++) {
    const { assignments } = await solve(market, { mechanism, seed: String(seed) });
    found.add(assignments.map(({ program }) => program ?? "-").join(" "));
  }
  return [...found].sort();
}

test("an indifferent applicant moves to a free seat to make room", async () => {
  const market = marketOf({ a: [["x", "y"]], b: [["x"]] }, { x: [["a"], ["b"]], y: [["a"]] });
  expect(await outcomes(market, "tiered")).toEqual(["x -", "y x"]);
  expect(await outcomes(market, "applicant-optimal")).toEqual(["y x"]);
});

test("nobody moves past someone whom the program prefers", async () => {
  // a and b would swap, but c wants x and stands above a there.
  const market = marketOf(
    { a: [["x"], ["y"]], b: [["y"], ["x"]], c: [["x"]] },
    { x: [["b"], ["c"], ["a"]], y: [["a"], ["b"]] },
  );
  expect(await outcomes(market, "applicant-optimal")).toEqual(["y x -"]);
});

test.each(["applicant-optimal", "most-placed", "strong"] as const)(
  "%s follows a chain of 30,000 indifferent applicants",
  async (mechanism) => {
    const length = 30_000;
    const steps = Array.from({ length }, (_, i) => i);
    const market: Market = {
      applicants: steps.map((i) => ({ id: `${i}`, ranking: [i ? [`${i - 1}`, `${i}`] : ["0"]] })),
      programs: steps.map((i) => ({
        id: `${i}`,
        capacity: 1,
        ranking: [i + 1 < length ? [`${i}`, `${i + 1}`] : [`${i}`]],
      })),
    };
    expect((await solve(market, { mechanism, seed: "chain" })).summary.placed).toBe(length);
  },
);
