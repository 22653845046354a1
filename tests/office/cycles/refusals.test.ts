import { expect, test } from "vitest";
import { startComparison } from "@/lib/clearing/comparisons/start-comparison";
import { approveResult } from "@/lib/clearing/proofs/approvals";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { retryRun } from "@/lib/clearing/runs/retry-run";
import { confirmException, releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { approveWave, publishWave } from "@/lib/clearing/waves/publish-wave";
import { startWave } from "@/lib/clearing/waves/start-wave";
import { answersOpenTo } from "@/lib/core/offers/answer-faults";
import {
  removeParticipant,
  findRemovalRefusal,
} from "@/lib/market/participants/remove-participant";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { findRefusal } from "@/lib/office/cycles/find-refusal";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { runImported } from "@/lib/office/cycles/run-imported";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { getDesk } from "@/lib/office/desk/get-desk";
import { listSteps } from "@/lib/office/desk/list-steps";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { db } from "@/lib/platform/database";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { makeCycle, makeUser, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { makeOffers } from "../../support/offers";

useDatabase();

const round = { name: "Second", closesAt: "2099-01-01T09:00" };

/** The button's reason is the use case's own, word for word. */
async function expectRefused(request, step, useCase, words: string, input = {}) {
  const reason = await findRefusal({ ...request, step });
  expect(reason).toMatch(words);
  await expect(useCase({ ...request, ...input })).rejects.toMatchObject({ message: reason });
}

async function expectAllowed(request, step, useCase, input = {}) {
  expect(await findRefusal({ ...request, step })).toBeNull();
  return useCase({ ...request, ...input });
}

test("opening, closing, comparing and publishing", async () => {
  const cycle = await makeCycle({ open: false });
  const { asAdmin, cycleId } = cycle;
  const set = (data) => db.cycle.update({ where: { id: cycleId }, data });
  await set({ secondApproval: true, closesAt: new Date(0) });
  await expectRefused(asAdmin, "open", openCycle, "deadline has already passed");
  await set({ closesAt: null });
  await expectRefused(asAdmin, "open", openCycle, "second administrator");
  const other = { cycleId, actor: await makeUser("Other", true) };
  await expectAllowed(asAdmin, "open", openCycle);

  await set({ mechanism: "best-ranks" });
  await expectRefused(asAdmin, "close", closeCycle, "do not rank");
  await expectRefused(asAdmin, "compareMethods", startComparison, "do not rank", { draws: 1 });
  await set({ mechanism: "strong" });
  const ties = { draws: 1, question: "ties" };
  await expectRefused(asAdmin, "compareTies", startComparison, "does not work with", ties);
  await set({ mechanism: "tiered" });
  await expectAllowed(asAdmin, "compareTies", startComparison, ties);
  await expectAllowed(asAdmin, "close", closeCycle);

  const runId = (await cycle.run()).id;
  await approveResult({ ...asAdmin, runId });
  await expectRefused(asAdmin, "publish", publishCycle, "Another administrator", { runId });
  await expectAllowed(other, "publish", publishCycle, { runId });
  await expectRefused(asAdmin, "nextRound", startNextRound, "Every seat is filled", round);
});

test("an empty cycle can be neither run nor compared", async () => {
  const market = {
    applicants: [],
    programs: smallMarket.programs.map((p) => ({ ...p, ranking: [] })),
  };
  const { asAdmin } = await makeCycle({ market, settings: { importsOnly: true }, open: false });
  await expectRefused(asAdmin, "run", runImported, "Import the applicants");
  await expectRefused(asAdmin, "compareMethods", startComparison, "nothing to compare", {
    draws: 1,
  });
});

test("rounds are released in order, and erased together", async () => {
  const programs = [...smallMarket.programs, { id: "east", capacity: 1, ranking: [] }];
  const settings = { twoStageRelease: true };
  const first = await makeCycle({ market: { ...smallMarket, programs }, settings });
  await first.closeRunAndPublish();
  const erase = { confirmation: "Test cycle" };
  await expectRefused(first.asAdmin, "erase", eraseCycle, "Publish the places", erase);
  const cycleId = await expectAllowed(first.asAdmin, "nextRound", startNextRound, round);
  const second = { ...first.asAdmin, cycleId };
  await db.cycle.update({ where: { id: cycleId }, data: { state: "published" } });
  await expectRefused(second, "releasePlaces", releasePlaces, "“Test cycle” first");
  await expectRefused(second, "erase", eraseCycle, "first round instead", erase);
  await expectAllowed(first.asAdmin, "releasePlaces", releasePlaces);
});

test("waves", async () => {
  const offers = await makeOffers();
  const { asAdmin, cycleId } = offers;
  await offers.answer("ana", "decline", "north");
  await expectRefused(asAdmin, "nextRound", startNextRound, "Publish a wave first", round);
  await db.cycle.update({ where: { id: cycleId }, data: { secondApproval: true } });
  const { waveId } = await offers.computeWave();
  await expectRefused(asAdmin, "publishWave", publishWave, "Another administrator", { waveId });
  await approveWave({ cycleId, waveId, actor: await makeUser("Other", true) });
  await expectAllowed(asAdmin, "publishWave", publishWave, { waveId });
  await startWave(asAdmin);
  await expect(startWave(asAdmin)).rejects.toThrow("being computed");
});

test("a wave is due when a rejected tie shrinks, though no seat was given up", async () => {
  const [ana, ben] = smallMarket.applicants;
  const programs = [
    { id: "north", capacity: 1, ranking: [["ana", "ben"]], lastTie: "reject" },
    { id: "south", capacity: 1, ranking: [["ana"], ["ben"]] },
  ];
  const market = { applicants: [ana, ben], programs };
  const offers = await makeOffers({ market, settings: { applicantTies: false } });
  const isDue = async () => (await getDesk(offers.asAdmin)).isWaveDue;
  await offers.answer("ana", "wait", "south");
  expect(await isDue()).toBe(false);
  await offers.answer("ana", "accept", "south");
  expect(await isDue()).toBe(true);
  await offers.wave();
  expect(await offers.standing()).toEqual(["ana south accepted", "ben north offered"]);
  expect(await isDue()).toBe(false);
});

test("the office is offered only the answers that would stand", async () => {
  const offers = await makeOffers();
  const open = async (listsClosedAt = null) =>
    (await offers.present()).map((place) => answersOpenTo(place, { listsClosedAt }).join(" "));
  expect(await open()).toEqual(["accept wait decline", "accept wait decline", "decline"]);
  await offers.answer("ana", "accept", "north");
  await offers.answer("ben", "wait", "south");
  expect(await open()).toEqual(["decline", "accept decline", "decline"]);
  await offers.answer("ana", "decline", "north");
  expect(await open(new Date())).toEqual(["", "accept decline", ""]);
});

test("an exception says why it cannot be confirmed, and the history names its place", async () => {
  const second = await makeUser("Other", true);
  const offers = await makeOffers();
  const { asAdmin, cycleId } = offers;
  await db.institution.updateMany({ where: { cycleId, name: "north" }, data: { name: "Hill" } });
  const release = { ...asAdmin, reason: "An appeal" };
  await releaseFromPlace({ ...release, applicantCode: "ana", fromCode: "north" });
  const { rows, columns } = await listSteps({ ...asAdmin, query: tableQuery({}) });
  expect(columns[0].value(rows[0])).toBe("Exception: ana released from north, Hill");

  await db.cycle.update({ where: { id: cycleId }, data: { secondApproval: true } });
  await releaseFromPlace({ ...release, applicantCode: "ben", fromCode: "south" });
  const proposalFor = async (actor) => (await getDesk({ actor, cycleId })).proposals[0];
  expect((await proposalFor(offers.admin)).refusal).toMatch("Another administrator");
  expect((await proposalFor(second)).refusal).toBeNull();
  await offers.answer("ben", "decline", "south");
  const { id: exceptionId, refusal } = await proposalFor(second);
  expect(refusal).toMatch("has changed");
  await expect(confirmException({ actor: second, cycleId, exceptionId })).rejects.toThrow(refusal);
});

test("reminding twice, and running faulty rules again", async () => {
  const cycle = await makeCycle();
  const { asAdmin, cycleId } = cycle;
  await expectAllowed(asAdmin, "remind", sendReminder);
  await expectRefused(asAdmin, "remind", sendReminder, "minutes ago");
  const data = { mechanism: "best-ranks", closesAt: new Date(0) };
  await db.cycle.update({ where: { id: cycleId }, data });
  await expectRefused(asAdmin, "remind", sendReminder, "deadline has passed");
  expect((await cycle.closeAndRun()).state).toBe("failed");
  await expectRefused(asAdmin, "retry", retryRun, "would fail again");
});

test("deleting an entry", async () => {
  const applicants = [...smallMarket.applicants, { id: "slip", ranking: [] }];
  const cycle = await makeCycle({ market: { ...smallMarket, applicants } });
  const entry = async (code) =>
    ({
      ...cycle.asAdmin,
      kind: "applicant",
      id: (await cycle.applicant(code)).applicantId,
    }) as const;
  const [ana, slip] = [await entry("ana"), await entry("slip")];
  const message = await findRemovalRefusal(ana);
  await expect(removeParticipant(ana)).rejects.toMatchObject({ message });
  expect(await findRemovalRefusal(slip)).toBeNull();
  await removeParticipant(slip);
});
