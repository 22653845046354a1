import { expect, test } from "vitest";
import { importAnswers } from "@/lib/clearing/offers/import-answers";
import { addSeats, addSeatsInput } from "@/lib/clearing/steps/add-seats";
import { placeByHand } from "@/lib/clearing/steps/exceptions";
import { startWave } from "@/lib/clearing/waves/start-wave";
import { outboxCodec } from "@/lib/core/mail/outbox-codec";
import { operations } from "@/lib/edge/api/operations";
import { correctParticipant } from "@/lib/market/participants/correct-participant";
import { confirmAddressChange, requestAddressChange } from "@/lib/office/accounts/change-identity";
import { hashNewPassword } from "@/lib/office/accounts/passwords/passwords";
import { findRefusal } from "@/lib/office/cycles/find-refusal";
import { getDesk } from "@/lib/office/desk/get-desk";
import { exportAnswerSheet } from "@/lib/office/desk/list-standings";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { db } from "@/lib/platform/database";
import { makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";
import { chainMarket, makeOffers } from "../support/offers";

useDatabase();

const appeal = {
  applicantCode: "cy",
  fromCode: null,
  programCode: "south",
  trait: null,
  reason: "Upheld",
};

test("answers come back on the sheet, all or none, and every report follows", async () => {
  const { asAdmin, standing } = await makeOffers();
  const sheet = String((await exportAnswerSheet(asAdmin)).body).replace(
    "ana,north,",
    "ana,north,Declined",
  );
  const load = (text) =>
    importAnswers({ ...asAdmin, file: { name: "answers.csv", bytes: Buffer.from(text) } });
  await expect(load(sheet.replace("ben,south,", "ben,north,accept"))).rejects.toThrow("“ben”");
  expect((await standing())[0]).toBe("ana north offered");
  expect(await load(sheet.replace("ben,south,", "ben,south,accept"))).toEqual({
    read: 2,
    recorded: 2,
  });
  await placeByHand({ ...asAdmin, ...appeal, seat: "extra" });

  expect(await getDesk(asAdmin)).toMatchObject({ freeSeats: 1, isWaveDue: true });
  expect((await getDashboard(asAdmin)).present).toEqual({
    ...{ placedByTier: [0, 1], byHand: 1, declined: 1, released: 0, seats: 3 },
  });
  const csv = async (table) =>
    String((await exportResults({ ...asAdmin, format: "csv", table })).body);
  expect(await csv("placements")).toMatch(
    /ana,,.*Declined[^]*cy,south,.*Exception: placed by hand/,
  );
  expect(await csv("programs")).toMatch(/north,[^\n]*,1,0,1,[^]*south,[^\n]*,2,2,0,/);
  const reply = operations.getResults.reply.parse(
    await operations.getResults.run({ ...asAdmin, scopes: [] }),
  );
  expect(reply.assignments[0]).toEqual({ applicant: "ana", program: "north" });
  expect(reply.present).toMatchObject({
    exceptions: 1,
    places: [
      { applicant: "ana", program: null, status: "declined" },
      { applicant: "ben", program: "south", status: "accepted" },
      { applicant: "cy", program: "south", status: "placed-by-hand", seat: "extra" },
    ],
  });
});

test("seats are free only within a shared limit, which can be raised", async () => {
  const ranking = chainMarket.programs[0].ranking;
  const groups = [{ id: "both", capacity: 1, programs: ["north", "south"], ranking }];
  const { asAdmin, cycleId, wave, standing } = await makeOffers({
    market: { ...chainMarket, groups },
  });
  expect((await getDesk(asAdmin)).freeSeats).toBe(0);
  await addSeats({ ...asAdmin, ...addSeatsInput.parse({ cycleId, groupId: "both", seats: 1 }) });
  expect((await getDesk(asAdmin)).freeSeats).toBe(1);
  await wave();
  expect((await standing())[1]).toBe("ben south offered");
});

test("a second round takes the seats that no wave can fill, and ends the waves", async () => {
  const applicants = [...chainMarket.applicants.slice(0, 2), { id: "cy", ranking: [] }];
  const offers = await makeOffers({ market: { ...chainMarket, applicants } });
  const { asAdmin } = offers;
  const start = () => startNextRound({ ...asAdmin, name: "Second", closesAt: "2099-01-01T09:00" });
  expect(await findRefusal({ ...asAdmin, step: "nextRound" })).toMatch("Every seat is filled");
  await offers.answer("ana", "decline", "north");
  await expect(start()).rejects.toThrow("wave");
  await offers.wave();
  const cycleId = await start();
  expect(await db.program.findMany({ where: { cycleId } })).toMatchObject([
    { code: "south", capacity: 1 },
  ]);
  const [cy, ...others] = await db.applicant.findMany({ where: { cycleId } });
  expect([cy.code, others]).toEqual(["cy", []]);
  await expect(startWave(asAdmin)).rejects.toThrow("closed");
  const back = { ...asAdmin, ...appeal, applicantCode: "ana", seat: "free" };
  await expect(placeByHand(back)).rejects.toThrow("have gone to");

  const snapshots = await db.snapshot.findMany();
  await correctParticipant({
    ...asAdmin,
    kind: "applicant",
    id: cy.id,
    name: "Cy Young",
    email: null,
  });
  expect(await db.applicant.count({ where: { name: "Cy Young" } })).toBe(2);
  expect(await db.snapshot.findMany()).toEqual(snapshots);
});

test("only its owner changes an account's address, by a link sent to the new one", async () => {
  const { asAdmin, applicant } = await makeOffers();
  const { actor, applicantId: id } = await applicant("ana");
  const correct = (email) =>
    correctParticipant({ ...asAdmin, kind: "applicant", id, name: "Ana", email });
  const address = async () => (await db.user.findUnique({ where: { id: actor.id } })).email;
  await correct("office@example.org");
  expect(await address()).toBe(actor.email);
  await correct(actor.email);

  const currentPassword = "marmalade-orbit-canyon-47";
  const passwordHash = await hashNewPassword(currentPassword, actor.email);
  await db.user.update({ where: { id: actor.id }, data: { passwordHash } });
  const request = { actor, token: "", email: "new@example.org", currentPassword };
  await expect(requestAddressChange({ ...request, currentPassword: "wrong" })).rejects.toThrow(
    "password",
  );
  await requestAddressChange(request);
  const mail = (await db.outboxMessage.findMany()).map(({ sealed }) =>
    outboxCodec().decode(sealed),
  );
  const [, linkToken] = /address\/([\w-]+)/.exec(
    JSON.stringify(mail.find(({ to }) => to === request.email)),
  );
  await expect(
    confirmAddressChange({ actor: await makeUser("Stranger"), linkToken }),
  ).rejects.toThrow("link");
  expect(await address()).toBe(actor.email);
  await confirmAddressChange({ actor, linkToken });
  expect(await address()).toBe(request.email);
  expect(await db.applicant.findUnique({ where: { id } })).toMatchObject({ email: request.email });
  await expect(confirmAddressChange({ actor, linkToken })).rejects.toThrow("link");
});
