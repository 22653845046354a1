import { expect, test } from "vitest";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { getCoupleRequest } from "@/lib/market/couples/get-couple-request";
import { draftJointList } from "@/lib/market/couples/save-joint-list";
import { submitJointList } from "@/lib/market/couples/submit-joint-list";
import { reinstateProgram, withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { getList } from "@/lib/market/rankings/get-list";
import { db } from "@/lib/platform/database";
import { withConnection } from "@/lib/platform/postgres/connect";
import { readMigrations } from "@/lib/platform/postgres/migrate";
import { settings } from "@/lib/platform/settings";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

/** Takes the rows back to the columns that the first release had, and migrates them. */
function upgrade() {
  const { sql } = readMigrations().find(({ name }) => name.endsWith("what_each_list_has_seen"))!;
  return withConnection(settings().databaseUrl!, (client) =>
    client.query(`
      ALTER TABLE "RankingList" DROP replaced;
      ALTER TABLE "Couple" DROP "savedById", DROP proposal, DROP counts;
      ALTER TABLE "Application" DROP considered;
      ${sql}`),
  );
}

test.each([
  ["before", "submit"],
  ["after", null],
  ["never", "submit"],
])("a waiting joint list, with a program reinstated %s, asks for: %s", async (when, request) => {
  const { cycleId, admin, applicant, staff } = await makeCycle();
  await db.cycle.update({ where: { id: cycleId }, data: { allowCouples: true } });
  const [ana, ben] = [await applicant("ana"), await applicant("ben")];
  const { id: coupleId } = await db.couple.create({
    data: { cycleId, firstId: ana.applicantId, secondId: ben.applicantId },
  });
  await draftJointList({ ...ana, cycleId, coupleId, withUnplaced: true, revision: 0 });
  const south = { ...(await staff("south")), actor: admin, reason: "No funds" };
  await withdrawProgram(south);
  if (when === "before") await reinstateProgram(south);
  await submitJointList({ ...ana, cycleId, coupleId, revision: 1 });
  if (when === "after") await reinstateProgram(south);
  await upgrade();
  expect(await getCoupleRequest({ ...ben, cycleId })).toBe(request);
});

test("only an application made after the submission is late", async () => {
  const added = [
    { id: "di", ranking: [] },
    { id: "unranked", ranking: [["north"]] },
  ];
  const market = { ...smallMarket, applicants: [...smallMarket.applicants, ...added] };
  const { cycleId, applicant, staff } = await makeCycle({ market });
  const { actor, programId } = await staff("north");
  await applyToProgram({ ...(await applicant("di")), cycleId, programId });
  await upgrade();
  expect((await getList({ actor, owner: { programId } })).list.submitted!.late).toEqual(["di"]);
});
