import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { ResultLetter } from "@/components/letters/result-letter";
import { releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { TEXTS } from "@/lib/core/texts/texts";
import { mailInvitations } from "@/lib/office/messages/mail-group";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { changeText } from "@/lib/office/letters/change-text";
import { getTexts } from "@/lib/office/letters/get-texts";
import { batchQuery, printLetters } from "@/lib/office/letters/print-letters";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { getOwnLetter } from "@/lib/outcome/letters/get-own-letter";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { drawToken } from "@/lib/platform/secrets";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeOffers } from "../support/offers";
import { save, takeMail } from "./cycles/support";

vi.mock("@/lib/outcome/letters/letter", async (original) => ({
  ...(await original<object>()),
  LETTERS_AT_ONCE: 2,
}));

useDatabase();

const vocabulary = { kind: "residency", applicantTies: true, programTies: true } as const;
const print = ({ asAdmin }, query = {}) =>
  printLetters({ ...asAdmin, query: batchQuery.parse(query) });
const codesIn = async (cycle, query) => (await print(cycle, query)).letters.map(({ code }) => code);
const textOf = ({ letter, stationery }) =>
  renderToStaticMarkup(createElement(ResultLetter, { letter, stationery, vocabulary }))
    .replace(/<[^>]*>/g, " ")
    .replace(/\s+/g, " ");
const eventsIn = (cycleId: string, start: string) =>
  db.auditEvent.findMany({
    where: { cycleId, action: { startsWith: start } },
    orderBy: { id: "asc" },
  });

test("a text that cannot be used is refused with its cause", async () => {
  const { asAdmin, cycleId } = await makeCycle();
  const link = `https://match.example.org/invitation/${drawToken()}`;
  for (const [key, text, cause] of [
    ["opening", "Dear {nmae}", "{nmae} is not a placeholder here. This text can use {name}, "],
    ["opening", "Dear {name", "has no partner"],
    ["result", "You are at {place}", "mail never tells a result"],
    ["result", "{result}", "mail never tells a result"],
    ["invitation", "Go to {link}", "link is added below"],
    ["invitation", `Go to ${link}`, "Remove the personal link"],
    ["unplaced", "{result}\nNot {place}", "{place} is not a placeholder"],
    ["placed", "Welcome!", "Keep {result} once"],
    ["placed", "It is untrue that {result}", "on a line of its own"],
    ["placed", "{result}\n{result}", "Keep {result} once"],
    ["placed", `{result}\n${"x".repeat(1200)}`, "at most 1,200 characters"],
    ["signature", "a\nb\nc\nd\ne", "at most 4 lines"],
    ["signature", " ", "Fill in"],
  ] as const) {
    await expect(changeText({ ...asAdmin, key, text }), text).rejects.toThrow(cause);
  }
  expect(await db.cycleText.count({ where: { cycleId } })).toBe(0);
});

test("a letter has the office's words around our facts, until it goes back", async () => {
  const cycle = await makeOffers();
  const { asAdmin, cycleId } = cycle;
  const ana = await cycle.applicant("ana");
  await db.applicant.update({ where: { id: ana.applicantId }, data: { name: "<b>{cycle} $&" } });
  const own = async () => textOf(await getOwnLetter({ ...ana, cycleId }));
  await changeText({
    ...asAdmin,
    key: "placed",
    text: "Hi {name}!\r\n{result}\r\nSee {place}, {institution}.",
  });
  await changeText({ ...asAdmin, key: "signature", text: "Dean of {cycle}" });
  expect(await own()).toMatch(
    /Hi &lt;b&gt;\{cycle\} \$&amp;! We are .* offered a place at: north .*answer by .* See north, north\. Dean of Test cycle/,
  );

  await changeText({ ...asAdmin, key: "placed", text: TEXTS.placed.standard });
  expect(await own()).toContain("Congratulations");
  expect(await db.cycleText.count({ where: { cycleId } })).toBe(1);
  const actions = (await eventsIn(cycleId, "text.")).map(({ action }) => action);
  expect(actions).toEqual(["text.changed", "text.changed", "text.reset"]);

  await changeText({ ...asAdmin, key: "unplaced", text: "{result}\nTry again next year." });
  await cycle.answer("ana", "decline", "north");
  expect(await own()).toContain("you have left this cycle");
  expect(await own()).not.toContain("next year");
});

test("each mail text reaches applicants above the standard message, and no staff", async () => {
  const cycle = await makeCycle({ open: false });
  const { asAdmin, cycleId } = cycle;
  const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
  await db.applicant.updateMany({
    where: { cycleId, code: "ben" },
    data: { email: "ben@example.org" },
  });
  for (const key of ["invitation", "opening", "reminder", "result"] as const)
    await changeText({ ...asAdmin, key, text: `Hello {name},\nOur ${key}.` });
  const { samples } = await getTexts(asAdmin);
  expect(JSON.stringify(samples)).not.toContain("http");
  await takeMail();
  async function expectMail(key: keyof typeof samples, name: string, address: string) {
    const mail = await takeMail();
    const { subject, text } = mail.find(({ to }) => to === address)!;
    const start = [`Hello ${name},`, `Our ${key}.`, ...samples[key].paragraphs].join("\n\n");
    expect({ subject, start: text.slice(0, start.length) }).toEqual({
      subject: samples[key].subject,
      start,
    });
    expect(text).toContain("http");
    expect(mail.find(({ to }) => to === north.actor.email)?.text ?? "").not.toContain("Hello");
  }

  await mailInvitations({ ...asAdmin, audience: "applicants" });
  await expectMail("invitation", "ben", "ben@example.org");
  await openCycle(asAdmin);
  await expectMail("opening", "ana", ana.actor.email);
  await save(ana, [["south"]]);
  await sendReminder(asAdmin);
  await expectMail("reminder", "ana", ana.actor.email);
  await cycle.closeRunAndPublish();
  await expectMail("result", "ana", ana.actor.email);
});

test("texts carry over to a copy and a later round, and an exception is in the letter", async () => {
  const cycle = await makeCycle();
  const { asAdmin } = cycle;
  await changeText({ ...asAdmin, key: "unplaced", text: "{result}\nCall us." });
  await cycle.closeRunAndPublish();
  await releaseFromPlace({ ...asAdmin, applicantCode: "ben", fromCode: "south", reason: "Appeal" });
  const { letters, stationery } = await print(cycle, { who: "unplaced" });
  expect(textOf({ letter: letters[0], stationery })).toMatch(/As an exception.* Call us\./);
  for (const cycleId of [
    await copyCycle({ ...asAdmin, name: "Copy" }),
    await startNextRound({ ...asAdmin, name: "Round 2", closesAt: "2099-01-01T12:00" }),
  ]) {
    const { texts } = (await getTexts({ ...asAdmin, cycleId })).stationery;
    expect(texts.unplaced).toBe("{result}\nCall us.");
  }
});

test("a letter's dates are in the cycle's zone", async () => {
  const cycle = await makeOffers();
  const data = { timeZone: "Asia/Tokyo", publishedAt: new Date("2099-01-01T20:00Z") };
  await db.cycle.update({ where: { id: cycle.cycleId }, data });
  const { letters, stationery } = await print(cycle);
  expect(textOf({ letter: letters[0], stationery })).toMatch(
    /· 2 January 2099 .* answer by .* 05:00 \(Asia\/Tokyo, UTC\+09:00\)/,
  );
});

test("no letter is printed before places are released", async () => {
  const cycle = await makeCycle({ settings: { twoStageRelease: true } });
  await expect(print(cycle)).rejects.toBeInstanceOf(NotFoundError);
  await cycle.closeRunAndPublish();
  await expect(print(cycle)).rejects.toBeInstanceOf(NotFoundError);
});

test("batches hold each person's own letter once, and are recorded", async () => {
  const cycle = await makeCycle();
  const { cycleId } = cycle;
  const ana = await cycle.applicant("ana");
  await cycle.closeRunAndPublish();
  const first = await print(cycle);
  expect(first).toMatchObject({ from: 1, total: 3, letters: [{ code: "ana" }, { code: "ben" }] });
  expect(first.letters[0]).toEqual((await getOwnLetter({ ...ana, cycleId })).letter);
  await db.applicant.update({ where: { id: ana.applicantId }, data: { withdrawnAt: new Date() } });
  const second = await print(cycle, { after: first.next });
  expect(second).toMatchObject({ from: 2, total: 2, letters: [{ code: "cy" }], next: undefined });
  expect(await codesIn(cycle, { from: 2 })).toEqual(["cy"]);
  expect(await codesIn(cycle, { from: 3 })).toEqual([]);
  expect((await eventsIn(cycleId, "letters.")).map(({ details }) => details)).toEqual([
    { who: "everyone", from: 1, count: 2 },
    { who: "everyone", from: 2, count: 1 },
    { who: "everyone", from: 2, count: 1 },
  ]);
});

test("the filter goes by places as they are now, lapsed offers included", async () => {
  const cycle = await makeOffers({ terms: { silenceMeans: "decline" } });
  expect(await codesIn(cycle, { who: "placed" })).toEqual(["ana", "ben"]);
  expect(await codesIn(cycle, { who: "unplaced" })).toEqual(["cy"]);
  await cycle.answer("ben", "accept", "south");
  await db.cycle.update({ where: { id: cycle.cycleId }, data: { publishedAt: new Date(0) } });
  expect(await print(cycle, { who: "placed" })).toMatchObject({ total: 1 });
  expect(await codesIn(cycle, { who: "unplaced" })).toEqual(["ana", "cy"]);
});
