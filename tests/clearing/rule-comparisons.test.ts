import { expect, test } from "vitest";
import example from "@/examples/reserved-seats.json";
import { executeTrial } from "@/lib/clearing/comparisons/execute-trial";
import { getComparison } from "@/lib/clearing/comparisons/get-comparison";
import { startComparison } from "@/lib/clearing/comparisons/start-comparison";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { adoptTrial } from "@/lib/office/cycles/adopt-trial";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

async function compare(market, request) {
  const { asAdmin, cycleId } = await makeCycle({ market, open: false });
  await startComparison({ ...asAdmin, draws: 1, ...request });
  const trials = await db.trialRun.findMany({ where: { comparison: { cycleId } } });
  await Promise.all(trials.map(({ id }) => executeTrial({ trialId: id })));
  const { id: comparisonId, ruleRows, failures } = (await getComparison(asAdmin))!;
  expect(failures).toEqual([]);
  const programs = async () => (await freezeMarket(db, cycleId)).programs;
  const adopt = (tried: string) => adoptTrial({ ...asAdmin, comparisonId, tried });
  return { asAdmin, ruleRows, programs, adopt };
}

test("a quota is tried by group without being set, and can then be used", async () => {
  const market = { ...example, programs: [{ ...example.programs[0], reserves: undefined }] };
  const request = { question: "reserves", trait: "rural", percent: "33" };
  const { asAdmin, ruleRows, programs, adopt } = await compare(market, request);
  expect(
    ruleRows.map(({ variant, byTrait }) => [variant, ...byTrait.map((group) => group.placed)]),
  ).toEqual([
    ["no-reserves", 1, 2],
    ["reserved-first", 1, 2],
    ["open-first", 2, 1],
  ]);
  expect((await programs())[0].reserves).toBeUndefined();
  await expect(adopt("admit")).rejects.toThrow("replaced");
  await adopt("open-first");
  expect((await programs())[0].reserves).toMatchObject(example.programs[0].reserves);
  await adopt("no-reserves");
  expect((await programs())[0].reserves).toBeUndefined();
  await expect(
    startComparison({ ...asAdmin, ...request, draws: 1, percent: "" }),
  ).rejects.toMatchObject({ field: "percent" });
  await openCycle(asAdmin);
  await expect(adopt("open-first")).rejects.toThrow("is open");
});

test("a tie rule is tried, and used, only where a program can have one", async () => {
  const tied = ["eli", "fay"];
  const market = {
    applicants: [...example.applicants, ...tied.map((id) => ({ id, ranking: [["south"]] }))],
    programs: [...example.programs, { id: "south", capacity: 1, ranking: [tied] }],
  };
  const { ruleRows, programs, adopt } = await compare(market, { question: "ties" });
  expect(ruleRows.map((row) => [row.variant, row.everyone.placed])).toEqual([
    ["lottery", 4],
    ["admit", 5],
    ["reject", 3],
  ]);
  await adopt("reject");
  expect((await programs()).map(({ lastTie }) => lastTie)).toEqual([undefined, "reject"]);
});
