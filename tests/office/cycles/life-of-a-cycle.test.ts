import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cancelRun } from "@/lib/clearing/runs/cancel-run";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { retryRun } from "@/lib/clearing/runs/retry-run";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { seedDemo } from "@/lib/edge/demo/seed-demo";
import { readMarket } from "@/lib/formats/read-market";
import { deriveLists } from "@/lib/market/choice/derive-lists";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { check } from "@/lib/matching/checker/check";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
import { changeRules } from "@/lib/office/cycles/change-cycle";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";

useDatabase();

test("the demo is seeded once, with most lists in", async () => {
  await seedDemo();
  await seedDemo();
  const emails = DEMO_ACCOUNTS.map((account) => account.email);
  expect(await db.user.count({ where: { email: { in: emails } } })).toBe(emails.length);
  const cycles = await db.cycle.findMany({ orderBy: { kind: "asc" } });
  expect(cycles.map(({ kind, state }) => `${kind} ${state}`)).toEqual([
    "residency open",
    "admissions open",
    "projects open",
  ]);
  const [cycle, admissions, projects] = cycles;
  const { programs: reserving } = await freezeMarket(db, admissions.id);
  expect(reserving.every(({ reserves }) => reserves!.seats.first_generation > 0)).toBe(true);
  const { groups } = await freezeMarket(db, projects.id);
  expect([projects.mechanism, groups!.length]).toEqual(["best-ranks", 5]);
  const medicine = (await deriveLists(db, admissions.id)).get("ASH-MED")!.flat();
  const admitted = await db.applicant.findMany({ where: { code: { in: medicine } } });
  expect(admitted.length).toBeGreaterThan(3);
  expect(admitted.filter(({ fieldValues }) => Number(fieldValues.score) < 80)).toEqual([]);
  const actor = await db.user.findFirstOrThrow({ where: { isAdministrator: true } });
  const { applicants, programs } = await countSubmissions({ actor, cycleId: cycle.id });
  expect([applicants.total, programs.total, programs.submitted]).toEqual([300, 30, 29]);
  expect(applicants.submitted).toBeGreaterThan(260);
  expect(applicants.submitted).toBeLessThan(300);
});

test("a result reaches nobody before publication, and everybody after", async () => {
  const cycle = await makeCycle();
  const { cycleId, asAdmin } = cycle;
  const [ben, cy] = [await cycle.applicant("ben"), await cycle.applicant("cy")];
  const south = await cycle.staff("south");
  const run = await cycle.closeAndRun();
  expect(run).toMatchObject({ state: "verified", outcome: { summary: { placed: 2 } } });

  expect(await getOwnPlacement({ ...ben, cycleId })).toEqual({ status: "not-published" });
  expect(await getRoster(south)).toBeNull();
  expect((await getOwnApplicant({ ...ben, cycleId })).cycle.state).toBe("closed");

  await publishCycle({ ...asAdmin, runId: run.id });
  expect(await getOwnPlacement({ ...ben, cycleId })).toMatchObject({ program: "south", tier: 2 });
  expect(await getOwnPlacement({ ...cy, cycleId })).toEqual({ status: "unplaced" });
  expect(await getRoster(south)).toEqual([{ code: "ben", name: "ben", email: ben.actor.email }]);
});

test("administrators are not shown the seed before publication", async () => {
  const cycle = await makeCycle();
  const run = await cycle.closeAndRun();
  const { seed } = await db.cycle.findUniqueOrThrow({ where: { id: cycle.cycleId } });
  expect(seed).toHaveLength(64);
  expect(JSON.stringify([run, await getCycle(cycle.asAdmin)])).not.toContain(seed);
});

test("steps out of order are refused", async () => {
  const { asAdmin } = await makeCycle({ open: false });
  await expect(closeCycle(asAdmin)).rejects.toThrow("not opened yet");
  await openCycle(asAdmin);
  await expect(openCycle(asAdmin)).rejects.toThrow("is open");
  await expect(changeRules({ ...asAdmin, ...cycleRules.parse({}) })).rejects.toThrow("is open");
  await closeCycle(asAdmin);
  const { id: runId } = await getLatestRun(asAdmin);
  await expect(publishCycle({ ...asAdmin, runId })).rejects.toThrow();
  await executeRun({ runId });
  await expect(publishCycle({ ...asAdmin, runId: randomUUID() })).rejects.toThrow("latest checked");
});

test("closing, running and publishing twice at once each happen once", async () => {
  const { asAdmin, cycleId } = await makeCycle();
  const twice = async (step) =>
    (await Promise.allSettled([step(), step()])).map(({ status }) => status).sort();
  expect(await twice(() => closeCycle(asAdmin))).toEqual(["fulfilled", "rejected"]);
  const { id: runId } = await getLatestRun(asAdmin);
  await twice(() => executeRun({ runId }));
  expect(await twice(() => publishCycle({ ...asAdmin, runId }))).toEqual(["fulfilled", "rejected"]);
  expect(await db.placement.count({ where: { run: { cycleId } } })).toBe(3);
  const events = await db.auditEvent.findMany({ where: { cycleId }, orderBy: { id: "asc" } });
  expect(events.map((event) => event.action).slice(-4)).toEqual([
    "cycle.opened",
    "cycle.closed",
    "cycle.matched",
    "cycle.published",
  ]);
});

test("a cancelled run stores nothing and can be run again", async () => {
  const cycle = await makeCycle();
  await closeCycle(cycle.asAdmin);
  await expect(retryRun(cycle.asAdmin)).rejects.toThrow("already running");
  await cancelRun(cycle.asAdmin);
  expect(await cycle.run()).toMatchObject({ state: "cancelled", outcome: null });
  await retryRun(cycle.asAdmin);
  expect((await cycle.run()).state).toBe("verified");
});

test("a run that fails says why, and cannot be published", async () => {
  const cycle = await makeCycle();
  await closeCycle(cycle.asAdmin);
  const { id: runId } = await getLatestRun(cycle.asAdmin);
  await db.run.update({ where: { id: runId }, data: { options: { mechanism: "retired" } } });
  expect(await cycle.run()).toMatchObject({
    state: "failed",
    failure: expect.stringMatching("retired"),
  });
  await expect(publishCycle({ ...cycle.asAdmin, runId })).rejects.toThrow();
  await retryRun(cycle.asAdmin);
  expect((await cycle.run()).state).toBe("verified");
});

const datasets = process.env.TIERMATCH_DATASETS;

test.skipIf(!datasets)(
  "WPI 2017 is stored stable (skipped without TIERMATCH_DATASETS)",
  async () => {
    const bytes = fs.readFileSync(path.join(datasets!, "wpi/2017/market.hrt"));
    const market = readMarket({ name: "market.hrt", bytes });
    const { id: runId } = await (await makeCycle({ market })).closeAndRun();
    const placements = await db.placement.findMany({ where: { runId } });
    const assignments = placements.map((row) => ({
      applicant: row.applicantCode,
      program: row.programCode,
    }));
    expect(assignments).toHaveLength(928);
    expect(check(market, assignments).stable).toBe(true);
  },
);
