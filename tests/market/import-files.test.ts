import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import {
  addImportFiles,
  answerImport,
  applyImport,
  discardImport,
} from "@/lib/market/imports/change-import";
import { executeImport } from "@/lib/market/imports/execute-import";
import { getImport } from "@/lib/market/imports/get-import";
import { previewProgramRanking } from "@/lib/market/imports/preview-program-ranking";
import { deleteStaleImports } from "@/lib/market/imports/queue-imports";
import { workOnImport } from "@/lib/market/imports/work-on-import";
import { readReversions } from "@/lib/market/reversions/set-reversion";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { asFiles, market, standard } from "../formats/sheet-fixtures";
import { addressesOf, recipientsOf, takeMail } from "../office/cycles/support";
import { makeUser, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";
import { counts, importer } from "../support/importer";

useDatabase();

const listsOf = ({ applicants, programs }) =>
  Object.fromEntries([...applicants, ...programs].map(({ id, ranking }) => [id, ranking]));

test("couples are imported once, and “none” ends a reversion", async () => {
  const cycle = await importer(smallMarket);
  const { cycleId } = cycle;
  const files = {
    "programs.csv": "program,capacity,reverts_to\nnorth,1,south\nsouth,1,none",
    "couples.csv": "applicant,partner,program,partner_program,tier\nana,cy,north,south,1",
  };
  expect(JSON.stringify(await cycle.upload(files))).toContain("rules do not allow");
  await db.cycle.update({ where: { id: cycleId }, data: { allowCouples: true } });
  expect(counts(await cycle.upload(files))).toMatchObject({ Programs: [0, 1], Couples: [1, 0] });
  await cycle.apply();
  expect(await freezeMarket(db, cycleId)).toMatchObject({
    programs: [{ revertsTo: "south" }, {}],
    couples: [{ members: ["ana", "cy"], ranking: [[["north", "south"]]] }],
  });
  expect(counts(await cycle.upload(files))).toMatchObject({ Programs: [0, 0], Couples: [0, 0] });

  await db.couple.updateMany({ where: { cycleId }, data: { revision: 1 } });
  const turned = "program,capacity,reverts_to\nsouth,1,north\nnorth,1,";
  expect(JSON.stringify(await cycle.upload({ "programs.csv": turned }))).toContain("loop");
  const { preview } = await cycle.upload({ "programs.csv": `${turned}none` });
  expect(preview.changes.cautions).toEqual([expect.stringContaining("replaces the joint list")]);
  await cycle.apply();
  expect(await readReversions(db, cycleId)).toEqual(new Map([["south", "north"]]));
});

test("a preview saves nothing, applying saves everything, and a second import changes nothing", async () => {
  const cycle = await importer();
  expect(counts(await cycle.upload(standard))).toMatchObject({
    Programs: [3, 0],
    Applicants: [3, 0],
  });
  expect(await cycle.lists()).toEqual({});

  expect(await cycle.apply()).toMatchObject({ state: "applied", files: [] });
  expect(await cycle.lists()).toEqual(listsOf(market));
  expect(await db.application.count({ where: { program: { cycleId: cycle.cycleId } } })).toBe(6);

  const before = await db.rankingList.findMany({ orderBy: { id: "asc" } });
  for (const again of [standard, { "market.json": JSON.stringify(market) }]) {
    expect(new Set(Object.values(counts(await cycle.upload(again))).flat())).toEqual(new Set([0]));
    await cycle.apply();
  }
  expect(await db.rankingList.findMany({ orderBy: { id: "asc" } })).toEqual(before);
});

test("a cycle can be built a file at a time, each resolved against what is there", async () => {
  const cycle = await importer();
  const steps = {
    "p.csv": "id,name,seats,hospital\nn,Surgery,1,North\ns,Medicine,1,South\n",
    "staff.csv": "institution,email,role\nNorth,Dana@example.org,Coordinator\n",
    "people.csv": "Student ID,Name,Email\n1,Ana,ana@example.org\n2,Ben,ben@example.org\n",
    "form.csv":
      "Email address,Choice 1,Choice 2\nBEN@example.org,Surgery,Medicine\nana@example.org,Surgery,\n",
    "exam.csv": "applicant,score\n1.0,50\n2.0,70\n",
  };
  for (const [name, text] of Object.entries(steps)) {
    expect((await cycle.upload({ [name]: text })).preview.problems).toEqual([]);
    if (name === "form.csv") await cycle.answer({ "unranked-programs": "empty" });
    await cycle.apply();
  }
  expect(listsOf(await freezeMarket(db, cycle.cycleId))).toEqual({
    1: [["n"]],
    2: [["n"], ["s"]],
    n: [["2"], ["1"]],
    s: [["2"]],
  });
  expect(
    await db.staffMember.findMany({
      where: { institution: { cycleId: cycle.cycleId, name: "North" } },
    }),
  ).toMatchObject([{ email: "dana@example.org", role: "coordinator" }]);

  const swapped = await cycle.upload({
    "a.csv": "applicant,email\n1,ben@example.org\n2,ana@example.org\n",
    "p.csv": "program,capacity\nn,10\n",
  });
  expect(swapped.preview.changes.tallies[0].examples).toEqual([
    "Surgery, North: capacity from 1 to 10",
  ]);
  await cycle.apply();
  expect(
    await db.applicant.findFirst({ where: { cycleId: cycle.cycleId, code: "1" } }),
  ).toMatchObject({ name: "Ana", email: "ben@example.org" });
});

test("a corrected reading is remembered for the next file with the same headings, in any cycle", async () => {
  const cycle = await importer();
  const file = (rows) => `Kód;Kurzus;Sorrend;Pont;Helyek\n${rows}`;
  const { preview } = await cycle.upload({ "2026.csv": file("a;X;1;5;1\nb;X;1;9;1") });
  const roles = ["applicant", "program", "applicant-rank", "program-score", "capacity"];
  const { columns } = preview.sheets[0].outline;
  await cycle.answer(
    Object.fromEntries(columns.map(({ answerKey }, at) => [answerKey, roles[at]])),
  );
  await cycle.answer({ "best-end:column:2026.csv:Pont": "score" });
  await cycle.apply();
  expect((await freezeMarket(db, cycle.cycleId)).programs[0].ranking).toEqual([["b"], ["a"]]);

  const next = await importer();
  const again = await next.upload({ "2027.csv": file("c;Y;1;8;1\nd;Y;1;2;1") });
  expect(again.preview).toMatchObject({ recalled: ["2027.csv"], problemCount: 0 });
  expect(counts(again)).toMatchObject({ Programs: [1, 0], Applicants: [2, 0] });
  expect((await next.answer({ remembered: "no" })).preview.changes).toBeUndefined();
});

test("the encoding can be chosen", async () => {
  const cycle = await importer();
  const { preview } = await cycle.upload({
    "p.csv": iconv.encode("program,capacity\nХимия,1", "windows-1251"),
  });
  expect(preview.encoding).toBe("windows-1252");
  await cycle.answer({ encoding: "windows-1251" });
  await cycle.apply();
  expect(Object.keys(await cycle.lists())).toEqual(["Химия"]);
});

test("an unknown ranker is asked about, and a corrected file replaces the faulty one", async () => {
  const cycle = await importer(smallMarket);
  const { preview } = await cycle.upload({ "r.csv": "applicant,program,tier\nanna,south,1\n" });
  expect(preview.questions[0].prompt).toContain('Could "anna" be "ana"?');
  const refused = await cycle.answer({ "new-applicants": "refuse" });
  expect(refused.preview.problems).toMatchObject([{ file: "r.csv", row: 2, column: "A" }]);
  await expect(applyImport({ ...cycle.asAdmin, digest: "" })).rejects.toThrow(/out of date/);

  await cycle.upload({ "r.csv": "applicant,program,tier\nana,south,1\n" });
  await cycle.apply();
  expect(await cycle.lists()).toEqual({ ...listsOf(smallMarket), ana: [["south"]] });
});

test("work done since the preview is not overwritten unseen, and a right guess at it is not confirmed", async () => {
  const cycle = await importer(smallMarket, true);
  await cycle.upload({ "r.csv": "applicant,program,tier\nana,south,1\n" });
  const { listId } = await cycle.applicant("ana");
  await db.rankingList.update({
    where: { id: listId },
    data: { submitted: [["south"]], submittedBy: "Ana" },
  });

  const again = await cycle.apply();
  expect(again).toMatchObject({
    state: "previewed",
    error: expect.stringMatching(/changed after your preview/),
  });
  expect(counts(again)["Applicants' rankings"]).toEqual([0, 1]);
  expect(again.preview.changes.cautions[0]).toMatch(
    /replaces the ranking that 1 applicant made here/,
  );
});

test("cancelling in the middle of applying saves nothing", async () => {
  const cycle = await importer();
  await cycle.upload(standard);
  await cycle.askToApply();
  const work = workOnImport(await cycle.claim(), (stage) => {
    if (stage === "Saving people and programs") void discardImport(cycle.asAdmin);
  });
  await expect(work).rejects.toThrow(/discarded/);
  expect(await cycle.lists()).toEqual({});
});

test("the worker's thread takes over from a dead worker, and stops at a cycle that has closed", async () => {
  const cycle = await importer(smallMarket, true);
  await addImportFiles({
    ...cycle.asAdmin,
    files: asFiles({ "p.csv": "program,capacity\nwest,1\n" }),
  });
  const { id: importId } = await cycle.claim();
  await db.import.update({
    where: { id: importId },
    data: { stage: "Reading the files", touchedAt: new Date(Date.now() - 60_000) },
  });
  await executeImport({ importId });
  await cycle.askToApply();
  await closeCycle(cycle.asAdmin);
  await executeImport({ importId });
  expect((await getImport(cycle.asAdmin)).error).toBe(
    "This cycle has closed. Nothing was imported.",
  );
  expect(await cycle.lists()).toEqual(listsOf(smallMarket));

  await db.import.update({ where: { id: importId }, data: { touchedAt: new Date(0) } });
  await deleteStaleImports();
  expect(await db.importFile.count({ where: { importId } })).toBe(0);
});

test("an upload is its administrator's alone, and a program's ranking its staff's", async () => {
  const cycle = await importer(smallMarket, true);
  await cycle.upload(standard);
  const { cycleId } = cycle;
  expect(await getImport({ actor: await makeUser("Other", true), cycleId })).toBeNull();

  const north = await cycle.staff("north", "coordinator");
  const outsider = {
    actor: north.actor,
    cycleId,
    files: asFiles(standard),
    answers: {},
    digest: "",
  };
  for (const useCase of [getImport, addImportFiles, answerImport, applyImport, discardImport]) {
    await expect(useCase(outsider)).rejects.toThrow(NotFoundError);
  }

  const [file] = asFiles({ "s.csv": "applicant,score\nana,60\nben,85\ncy,80\n" });
  const request = { programId: north.programId, file, answers: {}, cutoffs: "80, 50" };
  const { tiers } = await previewProgramRanking({ ...request, actor: north.actor });
  expect(tiers.map(({ members }) => members)).toEqual([["ben", "cy"], ["ana"]]);
  for (const actor of [cycle.admin, (await cycle.staff("south")).actor]) {
    await expect(previewProgramRanking({ ...request, actor })).rejects.toThrow(NotFoundError);
  }
});

test("imported rankings obey the cycle's rules", async () => {
  const cycle = await importer();
  await db.cycle.update({
    where: { id: cycle.cycleId },
    data: { applicantListLimit: 2, programTies: false },
  });
  const { preview } = await cycle.upload(standard);
  expect(preview.changes).toBeUndefined();
  expect(preview.problems.map(({ cause }) => cause)).toEqual([
    expect.stringMatching(/applicant "ana" breaks/),
    expect.stringMatching(/program "north" breaks/),
  ]);
});

test("a capacity changed in an open cycle is announced", async () => {
  const cycle = await importer(smallMarket, true);
  await cycle.upload({ "p.csv": "program,capacity,name\nnorth,3,\nsouth,1,South\n" });
  const announced = () => db.announcement.count({ where: { cycleId: cycle.cycleId } });
  const before = await announced();
  await cycle.apply();
  expect(await announced()).toBe(before + 1);
});

test("the preview counts an import's mail: one message each, and none to the uninvited", async () => {
  const cycle = await importer(smallMarket, true);
  const people = [await cycle.applicant("ana"), await cycle.staff("south")];
  const where = { cycleId: cycle.cycleId, code: "ben" };
  await db.applicant.updateMany({ where, data: { email: "ben@example.org" } });
  await takeMail();
  const { preview } = await cycle.upload({ "p.csv": "program,capacity\nnorth,7\nsouth,8\n" });
  expect(preview.changes.mail).toMatchObject({
    applicants: 1,
    staff: 1,
    uninvited: 1,
    isAtMost: false,
  });
  await cycle.apply();
  expect(recipientsOf(await takeMail())).toEqual(addressesOf(...people));
});

test("a likely slip is asked about by name, and a column on offer is not called unused", async () => {
  const cycle = await importer({
    applicants: [{ id: "20240009", name: "Ida Berg", ranking: [] }],
    programs: smallMarket.programs.map((program) => ({ ...program, ranking: [] })),
  });
  const { preview } = await cycle.upload({
    "form.csv": [
      "Timestamp,Student number,Full name,First choice,Second choice",
      "2026-12-01 09:00,20249999,Noa Levi,north,south",
      "2026-12-02 09:00,20249999,Noa Levi,south,north",
    ].join("\n"),
  });
  expect
    .soft(preview.questions.map(({ prompt }) => prompt).join())
    .toContain('Could "Noa Levi (20249999)" be "Ida Berg (20240009)"?');
  expect.soft(JSON.stringify(preview.sheets)).not.toContain("Columns not used");
  const answered = await cycle.answer({ repeats: "first" });
  expect(JSON.stringify(answered.preview.sheets)).toContain("Columns not used");
});
