import { parse } from "csv-parse/sync";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { addSeats } from "@/lib/clearing/steps/add-seats";
import { exportTable } from "@/lib/edge/tables/export-table";
import { readTable, TABLES } from "@/lib/edge/tables/read-table";
import { withdrawApplicant } from "@/lib/market/participants/withdraw-applicant";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { canSort, choicesOf } from "@/lib/platform/tables/table";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { makeCycle, makeUser, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { addFields, makeScoredCycle } from "../../support/fields";
import { makeOffers } from "../../support/offers";

useDatabase();

function tablesOf({ admin: actor, cycleId: of }) {
  const request = (table: string, address = "") => ({
    ...{ actor, of, table },
    query: tableQuery(new URLSearchParams(address)),
  });
  return {
    request,
    keys: async (table: string, address?: string) =>
      (await readTable(request(table, address))).keys,
    async csv(table: string, address?: string) {
      const { body } = await exportTable({ ...request(table, address), format: "csv" });
      return parse(body as string, { bom: true });
    },
  };
}

test("applicants are filtered and sorted by status and by any field", async () => {
  const other = await makeCycle();
  await db.applicant.updateMany({
    where: { cycleId: other.cycleId },
    data: { fieldValues: { exam: "not a number" } },
  });
  const cycle = await makeScoredCycle();
  await cycle.setValues({ ana: { need: "High", flag: "yes" }, ben: { need: "Low", exam: "100" } });
  await cycle.setValues({ cy: { interview: "4" } }, "south");
  const { listId } = await cycle.applicant("ana");
  await db.rankingList.update({ where: { id: listId }, data: { edited: true } });
  await withdrawApplicant({ ...(await cycle.applicant("cy")), actor: cycle.admin });
  const { keys, csv } = tablesOf(cycle);
  for (const [address, codes] of Object.entries({
    "sort=-name": "cy ben ana",
    "sort=-name&account=joined": "cy ana",
    "sort=-account": "ben ana cy",
    "sort=-field-exam": "ben cy ana",
    "sort=field-need": "ben ana cy",
    "sort=-field-need": "ana ben cy",
    "field-exam=70..80.5": "ana cy",
    "field-exam=80.6..": "ben",
    "field-flag=yes": "ana",
    "field-need=Low&field-need=(none)": "ben cy",
    "field-interview=3..5": "cy",
    "account=no-address": "ben",
    "list=edited&account=joined": "ana",
    "list=submitted": "ben",
    "withdrawn=no&q=n": "ana ben",
  })) {
    // A late page is found by another query, and past the end it is the last.
    for (const page of [1, 999])
      expect((await keys("applicants", `${address}&page=${page}`)).join(" "), address).toBe(codes);
  }
  expect(await csv("applicants", "account=no-address&with=field-exam&sort=field-need")).toEqual([
    ["Name", "Email", "Id", "Account", "List", "Exam", "Need"],
    ["ben", "", "ben", "No address", "Submitted", "100", "Low"],
  ]);
});

test("a couple's joint list counts in the filter as it does in the row", async () => {
  const couples = [{ members: ["ana", "ben"], ranking: [[["north", "south"]]] }];
  const market = { ...smallMarket, couples };
  const cycle = await makeCycle({ market, settings: { allowCouples: true } });
  await db.couple.updateMany({ where: { cycleId: cycle.cycleId }, data: { edited: true } });
  const { rows } = await readTable(tablesOf(cycle).request("applicants", "list=edited"));
  expect(rows).toMatchObject(["ana", "ben"].map((code) => ({ code, listStatus: "edited" })));
});

test("a file has every row that matches, in order, as text, and is recorded", async () => {
  const applicants = Array.from({ length: 60 }, (_, at) => ({
    id: `a${at}`,
    name: at < 59 ? `Kim ${at}` : "=Kim()",
    ranking: [],
  }));
  const cycle = await makeCycle({ market: { applicants, programs: [] }, open: false });
  const { csv, request } = tablesOf(cycle);
  const rows = await csv("applicants", "q=kim&sort=-name&page=2");
  expect(rows.slice(1).map(([name]) => name)).toEqual([
    ...applicants
      .slice(0, 59)
      .map(({ name }) => name)
      .reverse(),
    "'=Kim()",
  ]);
  const { body } = await exportTable({ ...request("applicants", "q=()"), format: "xlsx" });
  expect((await readWorkbook(Buffer.from(body)))[0].data[1][0]).toBe("=Kim()");
  await expect(csv("applicants", "sort=salary")).rejects.toThrow("cannot use the order “salary”");
  const where = { cycleId: cycle.cycleId, action: "table.exported" };
  expect(await db.auditEvent.findMany({ where, orderBy: { id: "asc" } })).toMatchObject([
    { details: { file: "applicants.csv", rows: 60 } },
    { details: { file: "applicants.xlsx", rows: 1 } },
  ]);
}, 60_000);

test("programs that go by rule owe no list, and added seats count", async () => {
  const ruled = tablesOf(await makeScoredCycle());
  expect((await ruled.csv("institutions"))[1].slice(0, 5)).toEqual([
    "north",
    "1",
    "1",
    "By rule",
    "",
  ]);
  const offers = await makeOffers();
  await addSeats({ ...offers.asAdmin, programCode: "south", seats: 2, reason: "" });
  const { csv, keys } = tablesOf(offers);
  expect((await csv("institutions", "sort=-seats"))[1].slice(0, 6)).toEqual(
    "south,1,3,2 added,Submitted,1 of 1 list".split(","),
  );
  expect(await csv("programs", "seats=2..")).toEqual([
    ["Program", "Institution", "Seats", "Changes to seats", "Filled", "Applications", "List"],
    ["south", "south", "3", "2 added", "1", "3", "Submitted"],
  ]);
  expect(await keys("placements", "sort=-tier")).toEqual(["ben", "ana", "cy"]);
  expect(await keys("standings", "status=offered&program=sou")).toEqual(["ben"]);
});

test("every table does what it offers, and only for those who see its page", async () => {
  const offers = await makeOffers();
  await addFields(offers.cycleId);
  await offers.answer("ana", "decline", "north");
  await addSeats({ ...offers.asAdmin, programCode: "south", seats: 1, reason: "" });
  await offers.computeWave();
  const north = await offers.staff("north");
  const outsiders = [
    (await offers.applicant("ben")).actor,
    (await offers.staff("south")).actor,
    { ...(await makeUser("Of another cycle")), limitedTo: "cycles", cycleIds: [north.programId] },
  ];
  const ids = { ...north, cycleId: offers.cycleId };
  for (const [table, { owner }] of Object.entries(TABLES)) {
    const isStaffs = owner === "institutionId" || owner === "programId";
    const actor = isStaffs ? north.actor : offers.admin;
    const part = table === "program-roster" ? (await offers.staff("south")).programId : undefined;
    const base = { actor, table, part, of: owner && ids[owner], query: tableQuery({}) };
    const read = (address) =>
      readTable({ ...base, query: { ...tableQuery(address), all: "rows" } });
    const { columns, rows, total } = await read({});
    if (isStaffs && table !== "roster") expect(total, table).toBe(1);
    for (const column of columns) {
      const { key, value } = column;
      if (canSort(column)) expect((await read({ sort: `-${key}` })).rows.length, key).toBe(total);
      // What PostgreSQL filters by is what the rows show.
      const present = new Set(column.shown ? [] : rows.map(value));
      for (const choice of choicesOf(column).filter((each) => present.has(each.value))) {
        const expected = rows.filter((row) => value(row) === choice.value);
        expect((await read({ [key]: choice.value })).rows, `${table} ${key}`).toEqual(expected);
      }
    }
    const { body } = await exportTable({ ...base, format: "csv" });
    expect(parse(body as string, { bom: true }).length, table).toBe(total + 1);
    for (const other of [
      ...(owner ? outsiders : outsiders.slice(0, 2)),
      ...(isStaffs ? [] : [north.actor]),
    ]) {
      const attempt = exportTable({ ...base, actor: other, format: "csv" });
      await expect(attempt, table).rejects.toBeInstanceOf(NotFoundError);
    }
  }
}, 60_000);

test("staff get no roster before its release, and no field through a table", async () => {
  const cycle = await makeScoredCycle({ settings: { twoStageRelease: true } });
  const { actor, programId, institutionId } = await cycle.staff("north");
  await cycle.closeRunAndPublish();
  const file = (table: string, of: string, address = {}) =>
    exportTable({ actor, table, of, query: tableQuery(address), format: "csv" });
  await expect(file("roster", programId)).rejects.toBeInstanceOf(NotFoundError);
  await expect(file("own-programs", institutionId, { sort: "filled" })).rejects.toThrow(
    "cannot use",
  );
  await db.cycle.update({ where: { id: cycle.cycleId }, data: { placesReleasedAt: new Date() } });
  expect((await file("roster", programId)).body).toBe("\uFEFFName,Id,Email\nben,ben,\n");
  await expect(file("roster", programId, { "field-flag": "yes" })).rejects.toThrow("cannot use");
});
