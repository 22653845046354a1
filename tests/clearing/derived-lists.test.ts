import { expect, test } from "vitest";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { db } from "@/lib/platform/database";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

test("lists follow from rules and values as they stand at closing", async () => {
  const east = { id: "east", capacity: 1, ranking: [["cy"], ["ana"]] };
  const { cycleId, ...cycle } = await makeCycle({
    market: { ...smallMarket, programs: [...smallMarket.programs, east] },
  });
  const terms = ["exam", "interview"].map((field) => ({ field, weight: "1" }));
  const choiceRule = { method: "rule", eligibility: [], criteria: [{ kind: "sum", terms }] };
  await db.cycle.update({ where: { id: cycleId }, data: { choiceRule } });
  const change = (code: string, data) => db.program.updateMany({ where: { cycleId, code }, data });
  await change("north", { minimumScore: "80" });
  await change("south", { choiceRule: { method: "everyone" } });
  await change("east", { choiceRule: { method: "hand" } });
  for (const [code, exam, interview] of [
    ["ana", "70", "9.9"],
    ["ben", "70", "10"],
    ["cy", "75", "6"],
  ]) {
    const { applicantId } = await cycle.applicant(code);
    await db.applicant.update({ where: { id: applicantId }, data: { fieldValues: { exam } } });
    await db.application.updateMany({
      where: { applicantId },
      data: { fieldValues: { interview } },
    });
  }
  const { programs } = await freezeMarket(db, cycleId);
  expect(Object.fromEntries(programs.map(({ id, ranking }) => [id, ranking]))).toEqual({
    north: [["cy"], ["ben"]],
    south: [["ana", "ben", "cy"]],
    east: east.ranking,
  });
});
