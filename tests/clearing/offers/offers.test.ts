import { describe, expect, test } from "vitest";
import { answerOffer } from "@/lib/clearing/offers/give-answers";
import { setOffers } from "@/lib/clearing/offers/set-offers";
import { settleSilences } from "@/lib/clearing/offers/settle-silence";
import { addSeats, addSeatsInput } from "@/lib/clearing/steps/add-seats";
import { confirmException, placeByHand, releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { readHistory } from "@/lib/clearing/steps/read-history";
import { executeWave } from "@/lib/clearing/waves/execute-wave";
import { approveWave, publishWave } from "@/lib/clearing/waves/publish-wave";
import { queueWaves } from "@/lib/clearing/waves/queue-waves";
import { scheduleWave } from "@/lib/clearing/waves/start-wave";
import { cycleRules } from "@/lib/core/cycles/cycle-settings";
import { outboxCodec } from "@/lib/core/mail/outbox-codec";
import { setReversion } from "@/lib/market/reversions/set-reversion";
import { mailAnnouncements } from "@/lib/office/announcements/mail-announcements";
import { changeRules } from "@/lib/office/cycles/change-cycle";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { releasePlaces } from "@/lib/office/cycles/release-places";
import { db } from "@/lib/platform/database";
import { makeCycle, makeUser } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { chainMarket, makeOffers } from "../../support/offers";

useDatabase();

const TERMS = { hasOffers: true, answerDays: 3, silenceMeans: "decline" } as const;
const LONG_AGO = new Date("2020-01-01");
const byHand = { reason: "Appeal upheld", trait: null, fromCode: null, applicantCode: "cy" };

test("offers exclude couples and reversions, whichever comes first", async () => {
  const { asAdmin, staff } = await makeCycle({ open: false, settings: { allowCouples: true } });
  const rules = (allowCouples) =>
    changeRules({ ...asAdmin, ...cycleRules.parse({ allowCouples }) });
  const { programId } = await staff("north");
  const revert = (revertsTo) => setReversion({ ...asAdmin, programId, revertsTo });
  await expect(setOffers({ ...asAdmin, ...TERMS })).rejects.toThrow("couples");
  await rules(false);
  await revert("south");
  await expect(setOffers({ ...asAdmin, ...TERMS })).rejects.toThrow("unfilled seats");
  await revert(null);
  await setOffers({ ...asAdmin, ...TERMS });
  await expect(rules(true)).rejects.toThrow("couples");
  await expect(revert("south")).rejects.toThrow("offers");
  const id = await copyCycle({ ...asAdmin, name: "Next year" });
  expect(await db.cycle.findUnique({ where: { id } })).toMatchObject(TERMS);
});

describe("answers", () => {
  test("name their place, have a receipt, and cannot be taken back", async () => {
    const offers = await makeOffers();
    const own = { actor: (await offers.applicant("ben")).actor, cycleId: offers.cycleId };
    const give = (answer, programCode = "south") => answerOffer({ ...own, answer, programCode });
    await expect(give("accept", "north")).rejects.toThrow("not for the place");
    const receipt = await give("accept");
    expect(await give("accept")).toBe(receipt);
    await expect(give("wait")).rejects.toThrow("for good");
    await give("decline");
    await expect(give("accept")).rejects.toThrow("cannot be taken back");
    expect(await readHistory(db, offers.runId, "ben")).toMatchObject([
      { kind: "result", programCode: "south" },
      { answer: "accept", receipt },
      { answer: "decline", programCode: "south" },
    ]);
  });

  test("start with the second of two stages", async () => {
    const offers = await makeOffers({ settings: { twoStageRelease: true }, terms: TERMS });
    await db.cycle.update({ where: { id: offers.cycleId }, data: { publishedAt: LONG_AGO } });
    await expect(offers.answer("ana", "accept", "north")).rejects.toThrow("not published yet");
    await settleSilences();
    const { actor } = await offers.applicant("cy");
    await releasePlaces(offers.asAdmin);
    while (await db.announcement.count({ where: { mailedAt: null } })) await mailAnnouncements(0);
    const mail = (await db.outboxMessage.findMany()).map(({ sealed }) =>
      outboxCodec().decode(sealed),
    );
    const calls = mail.filter(
      (each) => each.to === actor.email && JSON.stringify(each).includes("lose the place"),
    );
    expect(calls).toMatchObject([{ subject: expect.stringContaining("full results") }]);
    expect(await offers.answer("ana", "accept", "north")).toBe(1);
  });

  test("silence binds at the deadline, but never costs someone who chose to wait", async () => {
    const offers = await makeOffers({ terms: TERMS });
    await offers.answer("ben", "wait", "south");
    await db.cycle.update({ where: { id: offers.cycleId }, data: { publishedAt: LONG_AGO } });
    await expect(offers.answer("ana", "accept", "north")).rejects.toThrow("deadline has passed");
    await offers.wave();
    expect(await offers.standing()).toEqual([
      "ana - declined",
      "ben north offered",
      "cy south offered",
    ]);
    await db.presentPlace.updateMany({
      where: { runId: offers.runId },
      data: { movedAt: LONG_AGO },
    });
    await settleSilences();
    expect(await offers.standing()).toEqual([
      "ana - declined",
      "ben north waiting",
      "cy - declined",
    ]);
  });
});

describe("a wave", () => {
  test("is computed again if someone whom it moves has answered, and mails only the moved", async () => {
    const offers = await makeOffers();
    await offers.applicant("ben");
    const cy = await offers.applicant("cy");
    await offers.answer("ana", "decline", "north");
    const reviewed = await offers.computeWave();
    await offers.answer("ben", "accept", "south");
    expect(await publishWave(reviewed)).toBe("computing-again");
    const { id: waveId } = await db.wave.findFirstOrThrow({ where: { cycleId: offers.cycleId } });
    await executeWave({ waveId });
    await db.outboxMessage.deleteMany();
    expect(await publishWave({ ...reviewed, waveId })).toBe("published");
    expect(await offers.standing()).toEqual([
      "ana - declined",
      "ben south accepted",
      "cy north offered",
    ]);
    const mail = (await db.outboxMessage.findMany()).map(({ sealed }) =>
      outboxCodec().decode(sealed),
    );
    expect(mail).toMatchObject([{ to: cy.actor.email }]);
    expect(JSON.stringify(mail)).not.toContain("north");
    await expect(db.step.updateMany({ data: { reason: "Other" } })).rejects.toThrow("never change");
    await eraseCycle({ ...offers.asAdmin, confirmation: "Test cycle" });
    expect(await db.answer.count({ where: { runId: offers.runId } })).toBe(0);
  });

  test("on a schedule can publish itself, and uses added seats", async () => {
    const offers = await makeOffers();
    const seats = addSeatsInput.parse({ cycleId: offers.cycleId, programCode: "north", seats: 1 });
    await addSeats({ ...offers.asAdmin, ...seats });
    const waveId = await scheduleWave({
      ...offers.asAdmin,
      dueAt: "2099-01-01T09:00",
      publishesItself: true,
    });
    await queueWaves();
    await executeWave({ waveId });
    expect((await offers.standing())[2]).toBe("cy - unplaced");
    await db.wave.update({ where: { id: waveId }, data: { dueAt: LONG_AGO } });
    await queueWaves();
    await executeWave({ waveId });
    expect(await offers.standing()).toEqual([
      "ana north offered",
      "ben north offered",
      "cy south offered",
    ]);
  });
});

describe("exceptions", () => {
  test("need a second administrator where waves do, and later waves respect them", async () => {
    const offers = await makeOffers();
    const { asAdmin, cycleId } = offers;
    await db.cycle.update({ where: { id: cycleId }, data: { secondApproval: true } });
    const second = { actor: await makeUser("Second", true), cycleId };
    const release = { ...asAdmin, ...byHand, applicantCode: "ana", fromCode: "north" };
    expect(await releaseFromPlace(release)).toBe("proposed");
    const { id: exceptionId } = await db.proposedException.findFirstOrThrow({ where: { cycleId } });
    await expect(confirmException({ ...asAdmin, exceptionId })).rejects.toThrow("Another");
    await confirmException({ ...second, exceptionId });
    const wave = await offers.computeWave();
    await approveWave(wave);
    await expect(publishWave(wave)).rejects.toThrow("Another");
    await publishWave({ ...wave, ...second });
    expect(await offers.standing()).toEqual([
      "ana - released",
      "ben north offered",
      "cy south offered",
    ]);
  });

  test.each([undefined, "south"])(
    "work in a binding cycle (reverting to %s)",
    async (revertsTo) => {
      const [north, south] = chainMarket.programs;
      const market = { ...chainMarket, programs: [{ ...north, revertsTo }, south] };
      const offers = await makeOffers({ market, terms: { hasOffers: false } });
      const place = (seat) =>
        placeByHand({ ...offers.asAdmin, ...byHand, programCode: "north", seat });
      await expect(place("free")).rejects.toThrow("extra seat");
      await place("extra");
      expect(await offers.standing()).toEqual([
        "ana north placed",
        "ben south placed",
        "cy north placed-by-hand",
      ]);
      await expect(offers.answer("ana", "decline", "north")).rejects.toThrow("binding");
    },
  );
});
