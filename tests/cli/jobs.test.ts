import path from "node:path";
import { expect, test } from "vitest";
import { runCommand } from "../formats/run-command";
import {
  admit,
  allocateByLottery,
  JOBS,
  optimumOf,
  placementsIn,
  readProjects,
  worthOf,
} from "../support/jobs";

const seed = "spring";

async function match(job, flags) {
  const words = [path.join(JOBS, job), "--seed", seed, "--format", "csv", ...flags];
  const { error, output } = await runCommand("match", ...words);
  expect(error).toBeUndefined();
  return placementsIn(output);
}

test("admissions by score, with minimum scores and 15% of seats in either order", async () => {
  const results = [await match("admissions", [])];
  expect(results[0]).toEqual(admit({ seed }));
  for (const [order, column] of [
    ["reserved-first", ["--column", "Disadvantaged=trait"]],
    ["open-first", []],
  ]) {
    const result = await match("admissions", [
      ...column,
      "--reserve",
      "disadvantaged=15%",
      "--reserve-order",
      order,
    ]);
    expect(result).toEqual(admit({ seed, order }));
    expect(results).not.toContainEqual(result);
    results.push(result);
  }
});

test.each([true, false])("projects, with supervisors' limits: %s", async (limits) => {
  const job = await readProjects({ limits });
  const flags = ["--repeats", "latest", "--unranked-programs", "tied"];
  if (!limits) flags.push("--column", "Supervisor max=ignore");
  expect(await match("projects", flags)).toEqual(allocateByLottery(job, seed));
  const best = await match("projects", [...flags, "--mechanism", "best-ranks"]);
  expect(worthOf(job, best)).toEqual(optimumOf(job));
});
