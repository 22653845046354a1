import { expect, test } from "vitest";
import { executeTrial } from "@/lib/clearing/comparisons/execute-trial";
import { getComparison } from "@/lib/clearing/comparisons/get-comparison";
import { startComparison } from "@/lib/clearing/comparisons/start-comparison";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { retryRun } from "@/lib/clearing/runs/retry-run";
import { listInvolvedCouples, separateCouple } from "@/lib/clearing/runs/separate-couples";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { openList } from "@/lib/market/rankings/open-list";
import type { Market } from "@/lib/matching/market";
import { listEvents } from "@/lib/office/audit/list-events";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { examineCycle } from "@/lib/office/readiness/examine-cycle";
import { findResultOddities } from "@/lib/office/readiness/find-result-oddities";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { explainPlacement } from "@/lib/outcome/explanations/explain-placement";
import { explainSeats } from "@/lib/outcome/explanations/explain-seats";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { listFill } from "@/lib/outcome/reports/list-report";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

const settings = { allowCouples: true };
const query = { q: "", page: 1 };

/** East prefers cy, so the couple gets its second pair, with ben in a seat that came from west. */
const market: Market = {
  applicants: [
    ...["ana", "ben"].map((id) => ({ id, ranking: [] })),
    ...["cy", "dee"].map((id) => ({ id, ranking: [["east"]] })),
  ],
  programs: [
    { id: "east", capacity: 1, ranking: [["cy"], ["ben", "dee"]] },
    { id: "hill", capacity: 1, ranking: [["ana"]] },
    { id: "north", capacity: 1, ranking: [["ana"]] },
    { id: "south", capacity: 0, ranking: [["ben"]] },
    { id: "west", capacity: 2, ranking: [], revertsTo: "south" },
  ],
  couples: [{ members: ["ana", "ben"], ranking: [[["hill", "east"]], [["north", "south"]]] }],
};

/** Wherever the couple is placed, solo displaces one of them, and then prefers the other's seat. */
const hopeless: Market = {
  applicants: [
    { id: "solo", ranking: [["n"], ["s"]] },
    { id: "a", ranking: [["n"]] },
    { id: "b", ranking: [] },
  ],
  programs: [
    { id: "n", capacity: 1, ranking: [["a"], ["solo"]] },
    { id: "s", capacity: 1, ranking: [["solo"], ["b"]] },
  ],
  couples: [{ members: ["a", "b"], ranking: [[["n", "s"]]] }],
};

async function bundleOf(asAdmin, pseudonymous: boolean) {
  return JSON.parse(await exportBundle({ ...asAdmin, pseudonymous, reason: "Audit" }));
}

test("the office's checks read the joint list", async () => {
  const { asAdmin, admin, applicant, cycleId } = await makeCycle({ market, settings });
  const { findings } = await examineCycle(await getCycle(asAdmin));
  expect(findings.map(({ kind, code }) => `${kind} ${code}`)).toEqual(["no-mutual-rank west"]);

  const [ana, ben] = [await applicant("ana"), await applicant("ben")];
  const opened = await openList({ actor: admin, ownerId: ben.applicantId, reason: "Asked to" });
  expect(opened.tiers).toEqual([["hill + east"], ["north + south"]]);
  const verification = ({ actor }) => getOwnVerification({ actor, owner: { cycleId } });
  expect((await verification(ben)).receipt!.digest).toBe(opened.receipt);
  expect((await verification(ana)).openings).toMatchObject([{ reason: "Asked to" }]);

  await startComparison({ ...asAdmin, draws: 1 });
  for (const { id } of await db.trialRun.findMany()) await executeTrial({ trialId: id });
  expect((await getComparison(asAdmin))!.rows).toMatchObject([
    { mechanism: "tiered", placedByTier: [1, 2] },
    { mechanism: "lottery", placedByTier: [1, 2] },
  ]);
});

test("a result with a couple and a reversion is explained, reported, audited, followed and erased", async () => {
  const cycle = await makeCycle({ market, settings });
  const { asAdmin, cycleId } = cycle;
  const [ana, ben] = [await cycle.applicant("ana"), await cycle.applicant("ben")];
  const south = await cycle.staff("south");
  await cycle.closeRunAndPublish();

  const why = ({ actor }) => explainPlacement({ actor, cycleId });
  expect(await why(ben)).toMatchObject({
    better: [],
    pair: {
      members: [{ program: "north" }, { program: "south" }],
      tier: 2,
      better: [["hill + east"]],
    },
  });
  await db.cycle.update({ where: { id: cycleId }, data: { openCutoffs: true } });
  expect((await why(ana))!.better).toMatchObject([{ code: "hill", why: { kind: "would-take" } }]);
  expect((await why(ben))!.better).toMatchObject([{ code: "east", why: { kind: "below-cutoff" } }]);

  expect(await explainSeats(south)).toMatchObject({ seats: 2, received: 2, filled: 1 });
  const proof = await getOwnVerification({ actor: south.actor, owner: south });
  expect(JSON.stringify([proof, await getRoster(south)])).not.toMatch(/"ana"|"couple"/);

  expect(await getDashboard(asAdmin)).toMatchObject({
    outcome: { summary: { placedByTier: [1, 2] } },
    moved: { count: 1, largest: [{ from: "west", to: "south", seats: 2 }] },
  });
  expect((await listFill({ ...asAdmin, query })).rows.slice(3)).toMatchObject([
    { code: "south", seats: 2, received: 2 },
    { code: "west", seats: 0, passed: 2, passedTo: "south", passedToName: "south" },
  ]);

  const bundle = await bundleOf(asAdmin, true);
  expect(hasPassed((await auditBundle(bundle)).findings)).toBe(true);
  delete bundle.rules.allowCouples;
  expect(hasPassed((await auditBundle(bundle)).findings)).toBe(false);

  const second = await startNextRound({ ...asAdmin, name: "Second", closesAt: "2999-01-01T12:00" });
  expect(
    await db.program.findMany({ where: { cycleId: second }, orderBy: { code: "asc" } }),
  ).toMatchObject([
    { code: "hill", capacity: 1 },
    { code: "south", capacity: 1 },
  ]);
  await db.cycle.delete({ where: { id: second } });
  await eraseCycle({ ...asAdmin, confirmation: "Test cycle" });
  expect(await db.couple.count({ where: { cycleId } })).toBe(0);
});

test("where no stable matching exists, the office separates a couple on the record and publishes", async () => {
  const cycle = await makeCycle({ market: hopeless, settings });
  const { asAdmin, cycleId } = cycle;
  const unsolved = await cycle.closeAndRun();
  expect(unsolved).toMatchObject({ state: "unsolved", outcome: { status: "none-exists" } });
  await expect(publishCycle({ ...asAdmin, runId: unsolved.id })).rejects.toThrow("closed");
  await expect(retryRun(asAdmin)).rejects.toThrow("would fail again");
  const [couple] = await listInvolvedCouples(asAdmin);
  expect(couple.members).toMatchObject([{ hasOwnList: true }, { hasOwnList: false }]);

  await separateCouple({ ...asAdmin, coupleId: couple.id, reason: "Agreed by phone" });
  const reviewed = { ...asAdmin, runId: (await cycle.run()).id };
  expect(await findResultOddities(reviewed)).toMatchObject([
    { text: expect.stringContaining("1 couple matched separately") },
  ]);
  await db.rankingList.updateMany({
    where: { cycleId, applicant: { code: "b" } },
    data: { submittedAt: null },
  });
  expect((await countSubmissions(asAdmin)).applicants.submitted).toBe(2);
  await publishCycle(reviewed);

  const { rows } = await listEvents({ ...asAdmin, query: { ...query, q: "by phone" } });
  expect(rows).toMatchObject([{ actor: "Admin", did: "had a and b matched on their own lists" }]);
  const { actor } = await cycle.applicant("a");
  const { record, proof } = await getOwnVerification({ actor, owner: { cycleId } });
  expect(record.closings.map(({ counts }) => counts)).toEqual([false, true]);
  expect(proof!.result!.placement!.program).toBe("n");
  expect(hasPassed((await auditBundle(await bundleOf(asAdmin, false))).findings)).toBe(true);
});
