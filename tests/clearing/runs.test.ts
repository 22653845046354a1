import { expect, test } from "vitest";
import { getCycleRecord } from "@/lib/clearing/proofs/cycle-record";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { cancelRun } from "@/lib/clearing/runs/cancel-run";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { retryRun } from "@/lib/clearing/runs/retry-run";
import { auditFile } from "@/lib/formats/proofs/audit-file";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { reopenCycle } from "@/lib/office/cycles/reopen-cycle";
import { explainPlacement } from "@/lib/outcome/explanations/explain-placement";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { marketsWithEveryField } from "../support/every-field";

useDatabase();

const tiedForOneSeat = {
  applicants: ["ana", "ben"].map((id) => ({ id, ranking: [["north"]] })),
  programs: [{ id: "north", capacity: 1, ranking: [["ana", "ben"]] }],
};

const audit = (text: string) => auditFile({ name: "b", bytes: new TextEncoder().encode(text) });

test("falling back to tiered holds for one snapshot, and leaves the cycle's rule alone", async () => {
  const cycle = await makeCycle({ market: tiedForOneSeat, settings: { mechanism: "super" } });
  const { asAdmin, cycleId } = cycle;
  const { actor } = await cycle.applicant("ana");
  expect((await cycle.closeAndRun()).state).toBe("unsolved");
  await retryRun(asAdmin);
  await reopenCycle({ ...asAdmin, closesAt: null, reason: "Try again" });
  expect((await cycle.closeAndRun()).outcome).toMatchObject({ mechanism: "super" });

  await retryRun(asAdmin);
  await cancelRun(asAdmin);
  await retryRun(asAdmin);
  const { id: runId, outcome } = await cycle.run();
  expect(outcome).toMatchObject({ status: "matched", mechanism: "tiered" });
  await publishCycle({ ...asAdmin, runId });
  expect(await db.cycle.findUnique({ where: { id: cycleId } })).toMatchObject({
    mechanism: "super",
  });
  expect((await getCycleRecord(asAdmin)).revealed?.replacement).toBe("tiered");
  expect((await explainPlacement({ actor, cycleId }))?.lottery.isDecisive).toBe(true);

  const bundle = await exportBundle({ ...asAdmin, pseudonymous: false, reason: "Test" });
  expect(JSON.parse(bundle).engineRevision).toBe(1);
  expect(hasPassed((await audit(bundle)).findings)).toBe(true);
  const newer = JSON.stringify({ ...JSON.parse(bundle), engineRevision: 99 });
  await expect(audit(newer)).rejects.toThrow("needs a newer Tiermatch");
});

test("a worker refuses a snapshot or a revision from a newer release", async () => {
  for (const change of [
    (where) => db.snapshot.updateMany({ where, data: { formatVersion: 99 } }),
    (where) => db.run.updateMany({ where, data: { engineRevision: 99 } }),
  ]) {
    const cycle = await makeCycle();
    await closeCycle(cycle.asAdmin);
    await change({ cycleId: cycle.cycleId });
    expect(await cycle.run()).toMatchObject({
      state: "failed",
      failure: expect.stringContaining("newer Tiermatch"),
    });
  }
});

test.each(marketsWithEveryField)("a snapshot and a copy keep every field (%#)", async (given) => {
  const market = { ...given, programs: given.programs.toSorted((a, b) => (a.id < b.id ? -1 : 1)) };
  const cycle = await makeCycle({ market, settings: { allowCouples: Boolean(market.couples) } });
  const without = (value, ...fields) =>
    JSON.parse(JSON.stringify(value, (key, inner) => (fields.includes(key) ? undefined : inner)));
  expect(await freezeMarket(db, cycle.cycleId)).toEqual(without(market, "name"));
  const copy = await freezeMarket(db, await copyCycle({ ...cycle.asAdmin, name: "Copy" }));
  expect(without(copy, "ranking")).toEqual(
    without({ ...market, applicants: [] }, "name", "ranking", "couples"),
  );
});
