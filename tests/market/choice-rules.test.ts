import { expect, test } from "vitest";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { negated } from "@/lib/core/fields/apply-rule";
import { readRecipients } from "@/lib/core/mail/audience";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { readTable } from "@/lib/edge/tables/read-table";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { changeProgramRule } from "@/lib/market/choice/change-rules";
import { getRule } from "@/lib/market/choice/get-rules";
import { previewOrder } from "@/lib/market/choice/preview-order";
import { loadMarket } from "@/lib/market/imports/load-market";
import { getProgram } from "@/lib/market/participants/get-program";
import { listPrograms } from "@/lib/market/participants/list-programs";
import { getList } from "@/lib/market/rankings/get-list";
import { openList } from "@/lib/market/rankings/open-list";
import { saveList } from "@/lib/market/rankings/save-list";
import { audienceOf } from "@/lib/office/announcements/audiences";
import { listAnnouncements } from "@/lib/office/announcements/list-announcements";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { sendReminder } from "@/lib/office/cycles/send-reminder";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { explainSeats } from "@/lib/outcome/explanations/explain-seats";
import { db } from "@/lib/platform/database";
import { smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeScoredCycle, ruleOf, sum } from "../support/fields";

useDatabase();

const query = { q: "", page: 1 };
const HAND = { method: "hand" };
const flagged = { field: "flag", test: "one-of", values: ["no"] };

test("a change in an open cycle needs a reason and consent, and is told", async () => {
  const { cycleId, setRules, ...cycle } = await makeScoredCycle({ rule: HAND });
  const ana = { ...(await cycle.applicant("ana")), cycleId };
  const programs = [{ id: "north", rule: ruleOf([sum({ exam: "1" })]), minimumScore: "75" }];
  await expect(setRules({ programs, reason: "" })).rejects.toMatchObject({ field: "reason" });
  await expect(setRules({ programs, setAsideLists: false })).rejects.toThrow(
    "would no longer count",
  );
  expect(await listAnnouncements(ana)).toEqual([]);
  await setRules({ programs });
  await setRules({ programs, reason: "" });
  await setRules({ default: { method: "everyone" } });
  expect((await listAnnouncements(ana)).map(({ title }) => title)).toEqual([
    "The rule for choosing has changed",
    "north has changed how it chooses",
  ]);
  await cycle.closeAndRun();
  await expect(setRules({ default: HAND })).rejects.toThrow("has closed");
});

test("a rule that cannot be applied, or a minimum that nothing applies, is refused", async () => {
  const { setRules } = await makeScoredCycle();
  await expect(setRules({ default: ruleOf([sum({ maths: "1" })]) })).rejects.toThrow("no field");
  await expect(setRules({ default: ruleOf([sum({ need: "1" })]) })).rejects.toThrow("not a number");
  await expect(setRules({ programs: [{ id: "west", rule: HAND }] })).rejects.toThrow("no such id");
  await setRules({ programs: [{ id: "north", minimumScore: "75" }] });
  await expect(setRules({ default: HAND })).rejects.toThrow("no score to apply it to");
  await expect(setRules({ programs: [{ id: "north", rule: HAND }] })).rejects.toThrow("no score");
});

test("a director builds from what staff see, and cannot go back on a rule", async () => {
  const { cycleId, ...cycle } = await makeScoredCycle({ rule: HAND });
  const north = { ...(await cycle.staff("north")), cycleId };
  const change = (rule) =>
    changeProgramRule({ ...north, rule, minimumScore: null, reason: "Why", setAsideLists: true });
  const secret = ruleOf([], [flagged]);
  await expect(change(secret)).rejects.toThrow("There is no field “flag”");
  await expect(
    previewOrder({ ...north, draft: { rule: secret, minimumScore: null } }),
  ).rejects.toThrow("There is no field “flag”");
  await change(ruleOf([sum({ exam: "1" })]));
  await expect(change(HAND)).rejects.toThrow("only the office");
});

test("a program that goes by a rule has no list to submit, and takes none", async () => {
  const { cycleId, asAdmin, setRules, ...cycle } = await makeScoredCycle();
  const [north, south] = [await cycle.staff("north"), await cycle.staff("south")];
  await setRules({ programs: [{ id: "south", rule: HAND }] });
  expect((await countSubmissions(asAdmin)).programs).toEqual({
    total: 2,
    byRule: 1,
    submitted: 1,
    edited: 0,
  });
  await sendReminder(asAdmin);
  const reminder = await db.announcement.findFirst({
    where: { cycleId, kind: "reminder" },
    include: { cycle: true },
  });
  const audience = audienceOf("reminder", [], reminder.cycle);
  const recipients = await readRecipients(db, reminder.cycleId, audience, { limit: 9 });
  expect(recipients.map(({ email }) => email)).toEqual([south.actor.email]);
  expect((await listPrograms({ ...north, query })).rows[0].listStatus).toBe("by-rule");
  await expect(saveList({ ...north, revision: 1, tiers: [] })).rejects.toThrow("from a rule");
  expect(await openList({ ...asAdmin, ownerId: north.programId, reason: "A test" })).toMatchObject({
    tiers: [["ben"], ["cy"], ["ana"]],
    receipt: null,
  });

  const load = (ranking) => {
    const programs = [{ id: "north", capacity: 1, ranking }, smallMarket.programs[1]];
    return loadMarket({ ...asAdmin, market: { ...smallMarket, programs } });
  };
  await expect(load([["ana"]])).rejects.toThrow("would not count");
  await load([]);
  await setRules({ programs: [{ id: "north", rule: { method: "everyone" } }] });
  await expect(load([["ana", "ben"]])).rejects.toThrow("would not count");
  await load([["ana", "ben", "cy"]]);
  await cycle.closeAndRun();
  const verification = await getOwnVerification({
    ...north,
    owner: { programId: north.programId },
  });
  expect(verification).toMatchObject({ source: "rule", receipt: null });
  expect(verification.proof.member.ranking).toEqual([["ana", "ben", "cy"]]);
});

test("readiness follows values and rules at once", async () => {
  const { asAdmin, cycleId, setRules, setValues } = await makeScoredCycle();
  const findings = async () =>
    (await getReadiness({ ...asAdmin, query })).page.rows.map((f) => [f.kind, f.code, f.detail]);
  expect(await findings()).toEqual([]);
  await setValues({ cy: { exam: null } });
  await setValues({ ana: { interview: "7" } }, "north");
  await db.program.updateMany({
    where: { cycleId, code: "south" },
    data: { choiceRule: { method: "everyone" }, minimumScore: "5" },
  });
  await setRules({
    programs: [{ id: "north", rule: ruleOf([sum({ exam: "1", interview: "2" })]) }],
  });
  expect(await findings()).toEqual([
    ["rule-fault", "south", "Has a minimum score of 5, but no score to apply it to."],
    ["missing-values", "north", "2 applications have no “Interview”."],
    ["missing-values", "cy", "Has no “Exam”, which a rule needs."],
    ["no-mutual-rank", "south", "Nobody who applied is eligible."],
  ]);
});

test("the preview gives the order, ties and who is not eligible", async () => {
  const { asAdmin, setValues } = await makeScoredCycle();
  await setValues({ ana: { exam: "80.50" }, ben: { exam: "10" } });
  const draft = { rule: ruleOf([sum({ exam: "0.1" })]), minimumScore: "8.05" };
  const { page, ineligible } = await previewOrder({ ...asAdmin, draft });
  expect(page.rows.map((row) => [row.code, row.position, row.isTied, row.score])).toEqual([
    ["ana", 1, true, "8.05"],
    ["cy", 1, true, "8.05"],
    ["ben", null, false, "1"],
  ]);
  expect(ineligible).toBe(1);
});

test("applicants read the rule and are warned, and hidden values change nothing they get", async () => {
  const rule = ruleOf([sum({ exam: "0.7", interview: "0.3" })], [flagged]);
  const { cycleId, setRules, setValues, ...cycle } = await makeScoredCycle({ rule });
  const ana = { ...(await cycle.applicant("ana")), cycleId, query };
  await setRules({
    programs: [
      { id: "north", minimumScore: "51" },
      { id: "south", rule: ruleOf([sum({ exam: "1" })]), minimumScore: "75" },
    ],
  });
  const seen = async () => ({
    programs: (await browsePrograms(ana)).rows,
    candidates: (await getList({ ...ana, owner: { applicantId: ana.applicantId } })).candidates,
  });
  const before = await seen();
  const warning = "It requires a score of at least 75, and yours is 70.";
  expect(before.programs.map(({ ineligible }) => ineligible)).toEqual([undefined, warning]);
  expect(before.candidates.map(({ ineligible }) => ineligible)).toEqual([undefined, warning]);
  expect(before.programs[0].rule).toMatchObject({
    eligibility: [
      "A condition that is not shown to you",
      "0.7 × Exam + 0.3 × a mark that is not shown to you is at least 51",
    ],
    order: ["0.7 × Exam + 0.3 × a mark that is not shown to you, highest first", "The lottery"],
  });
  expect(JSON.stringify(before)).not.toMatch(/flag|interview/i);
  await setValues({ ana: { flag: "no" } });
  await setValues({ ana: { interview: "9" } }, "north");
  expect(await seen()).toEqual(before);
});

test("staff get no order, proof or count that a hidden field decides", async () => {
  const { cycleId, setValues, ...cycle } = await makeScoredCycle({ rule: ruleOf([], [flagged]) });
  await setValues({ ana: { flag: "no" } });
  const north = { ...(await cycle.staff("north")), cycleId, query };
  expect(await previewOrder(north)).toEqual({ status: "hidden" });
  const props = [await getRule(north), await getProgram(north), await listPrograms(north)];
  expect(JSON.stringify(props)).not.toMatch(/flag/i);
  await cycle.closeRunAndPublish();
  const owner = { programId: north.programId };
  expect(await getOwnVerification({ ...north, owner })).toMatchObject({ proof: null, names: [] });
  expect(await explainSeats(north)).toMatchObject({ filled: 1, ranked: null });
});

test("where the lowest grade is best, the preview shows grades as they were given", async () => {
  const { asAdmin } = await makeScoredCycle({ rule: ruleOf([sum({ exam: negated("1") })]) });
  const draft = { rule: null, minimumScore: negated("+85") };
  expect(await previewOrder({ ...asAdmin, draft })).toMatchObject({
    page: {
      rows: [
        { score: "70", position: 1 },
        { score: "80.5", position: 2 },
        { score: "90", position: null },
      ],
    },
  });
  expect((await getRule(asAdmin)).editable).toMatchObject({ defaultOrder: "lowest" });
});

test("turning a rule round keeps each minimum score as people gave it", async () => {
  const { asAdmin, setRules } = await makeScoredCycle();
  const { id: programId } = await db.program.findFirstOrThrow({
    where: { cycleId: asAdmin.cycleId, code: "north" },
  });
  const needed = async () => (await getRule({ ...asAdmin, programId })).inWords.eligibility;
  await setRules({ programs: [{ id: "north", minimumScore: "75" }] });
  await setRules({ default: ruleOf([sum({ exam: "-1" })]) });
  expect(await needed()).toEqual(["Exam is at most 75"]);
  await setRules({ programs: [{ id: "north", rule: ruleOf([sum({ exam: "1" })]) }] });
  expect(await needed()).toEqual(["Exam is at least 75"]);
});

test("the order is a table that sorts and filters by the fields that the rule reads", async () => {
  const { asAdmin } = await makeScoredCycle();
  const query = tableQuery({ sort: "field:exam", "field:exam": "75.." });
  expect(
    (await readTable({ ...asAdmin, table: "order", of: asAdmin.cycleId, query })).keys,
  ).toEqual(["cy", "ben"]);
});
