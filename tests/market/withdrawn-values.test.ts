import { expect, test } from "vitest";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

test.each(["hand", "everyone"])("applying again keeps an interview mark (%s)", async (method) => {
  const { cycleId, ...cycle } = await makeCycle();
  await db.cycle.update({ where: { id: cycleId }, data: { choiceRule: { method } } });
  const { actor, applicantId, listId } = await cycle.applicant("ana");
  const { programId } = await cycle.staff("north");
  const where = { applicantId, programId };
  await db.application.updateMany({ where, data: { fieldValues: { interview: "2" } } });
  async function submit(...codes: string[]) {
    const { revision } = await db.rankingList.findUniqueOrThrow({ where: { id: listId } });
    const tiers = codes.map((code) => ({ name: "", members: [code] }));
    await saveList({ actor, listId, revision, tiers });
    await submitList({ actor, listId, revision: revision + 1 });
  }

  await submit("south");
  if (method === "hand") await withdrawApplication({ actor, cycleId, programId });
  expect(await db.application.count({ where })).toBe(0);
  await (method === "hand" ? applyToProgram({ actor, cycleId, programId }) : submit("north"));
  expect(await db.application.findMany({ where })).toMatchObject([
    { fieldValues: { interview: "2" } },
  ]);
});
