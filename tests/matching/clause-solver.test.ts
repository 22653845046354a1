import { expect, test } from "vitest";
import { createRandom } from "@/lib/matching/lottery/random";
import { ClauseSolver, not } from "@/lib/matching/sat/clause-solver";

function decide(solver: ClauseSolver) {
  let answer = solver.search();
  while (answer === "open") answer = solver.search();
  return answer;
}

test("random formulas have as many solutions as trying every assignment finds", () => {
  const random = createRandom("formulas");
  const counts = new Set<number>();
  for (let round = 0; round < 200; round++) {
    const solver = new ClauseSolver();
    const variables = Array.from({ length: 10 }, () => solver.addVariable());
    const pick = () => variables[0] + Math.floor(random() * 20);
    const clauses = Array.from({ length: 42 }, () => [pick(), pick(), pick()]);
    const satisfies = (bits: number) =>
      clauses.every((clause) => clause.some((it) => ((bits >> ((it >> 1) - 1)) & 1) !== (it & 1)));
    for (const clause of clauses) solver.require(clause);
    let found = 0;
    for (; decide(solver) === "satisfied"; found++) {
      solver.require(variables.map((it) => (solver.holds(it) ? not(it) : it)));
    }
    expect(found).toBe([...Array(1024).keys()].filter(satisfies).length);
    counts.add(found);
  }
  expect(counts).toContain(0);
  expect(counts.size).toBeGreaterThan(5);
});

test.each([
  [7, "refuted"],
  [8, "satisfied"],
])("8 pigeons in %i holes, which takes many restarts, are %s", (holes, answer) => {
  const solver = new ClauseSolver();
  const sits = Array.from({ length: 8 }, () =>
    Array.from({ length: holes }, () => solver.addVariable()),
  );
  for (const [pigeon, own] of sits.entries()) {
    solver.require(own);
    for (const other of sits.slice(0, pigeon)) {
      own.forEach((literal, hole) => solver.require([not(literal), not(other[hole])]));
    }
  }
  expect(decide(solver)).toBe(answer);
});
