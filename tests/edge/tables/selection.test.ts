import { expect, test } from "vitest";
import {
  countSelectionMail,
  mailSelection,
  withdrawSelection,
} from "@/lib/edge/tables/act-on-selection";
import { readTable, TABLES } from "@/lib/edge/tables/read-table";
import { getSelectable } from "@/lib/edge/tables/resolve-selection";
import { withdrawApplicants } from "@/lib/market/participants/withdraw-many";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { db } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { makeCycle, smallMarket } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { makeOffers } from "../../support/offers";

useDatabase();

const all = (table: string, count: number, address = "") => ({ table, address, count });
const ticked = (table: string, ...keys: string[]) => ({ ...all(table, keys.length), keys });
const note = { purpose: "write", subject: "Hello", text: "A word." } as const;
const reason = "Did not pay";

async function withdrawnIn(cycleId: string) {
  const where = { cycleId, withdrawnAt: { not: null } };
  return (await db.applicant.findMany({ where, orderBy: { code: "asc" } })).map(({ code }) => code);
}

test("a filtered group is written to, invited and reminded as counted", async () => {
  const cycle = await makeCycle();
  const { asAdmin, cycleId } = cycle;
  const { listId } = await cycle.applicant("ana");
  await cycle.applicant("ben");
  await cycle.staff("north");
  await db.rankingList.update({ where: { id: listId }, data: { submittedAt: null } });
  await db.applicant.updateMany({
    where: { cycleId, code: "cy" },
    data: { email: "cy@example.org" },
  });
  for (const [selection, purpose, names] of [
    [all("applicants", 2, "list=submitted"), "write", ["ben"]],
    [all("applicants", 3), "remind", ["ana"]],
    [ticked("applicants", "ana", "cy"), "invite", ["cy"]],
    [ticked("programs", "north"), "write", ["north director"]],
    [all("institutions", 1, "staff=all"), "write", ["north director"]],
  ] as const) {
    const request = { ...asAdmin, ...note, selection, purpose };
    expect((await countSelectionMail(request)).names).toEqual(names);
    expect(await mailSelection(request)).toBe(1);
  }
});

test("in every table of people or programs, a selection reaches whom its rows name", async () => {
  const offers = await makeOffers();
  const { asAdmin, admin: actor, cycleId: of } = offers;
  for (const code of ["ana", "ben", "cy"]) await offers.applicant(code);
  await offers.staff("north");
  const south = await offers.staff("south");
  await offers.answer("ana", "decline", "north");
  await offers.computeWave();
  const reached = {};
  for (const table of Object.keys(TABLES)) {
    const selectable = await getSelectable({ ...asAdmin, table });
    if (!selectable) continue;
    const part = table === "program-roster" ? south.programId : undefined;
    const q = selectable.named === "applicants" ? "ben" : "south";
    const { keys } = await readTable({ actor, of, table, part, query: tableQuery({ q }) });
    const names = async (selection) =>
      (await countSelectionMail({ ...asAdmin, ...note, selection: { ...selection, part } })).names;
    reached[table] = await names(ticked(table, ...keys));
    expect(reached[table], table).toEqual([q === "ben" ? "ben" : "south director"]);
    expect(await names(all(table, 1, `q=${q}`)), table).toEqual(reached[table]);
  }
  expect(Object.keys(reached)).toEqual(
    expect.arrayContaining(["standings", "wave", "free-seats", "program-roster", "load"]),
  );
  const moved = { ...asAdmin, ...note, selection: all("wave", 2) };
  await expect(mailSelection(moved)).rejects.toThrow("not public");
});

test("mail by an unpublished result needs a confirmation", async () => {
  const cycle = await makeCycle();
  await cycle.applicant("cy");
  const { id: runId } = await cycle.closeAndRun();
  const request = { ...cycle.asAdmin, ...note, selection: all("placements", 1, "status=unplaced") };
  const before = await db.outboxMessage.count();
  await expect(mailSelection(request)).rejects.toThrow("not public");
  expect(await db.outboxMessage.count()).toBe(before);
  expect(await mailSelection({ ...request, knowsOfSecret: true })).toBe(1);
  await publishCycle({ ...cycle.asAdmin, runId });
  expect(await mailSelection(request)).toBe(1);
});

test("a selection is withdrawn for one reason, and its couples end", async () => {
  const couples = [{ members: ["ana", "ben"], ranking: [[["north", "south"]]] }];
  const market = { ...smallMarket, couples };
  const { asAdmin, cycleId } = await makeCycle({ market, settings: { allowCouples: true } });
  const withdraw = (selection) => withdrawSelection({ ...asAdmin, selection, reason });
  expect(await withdraw(ticked("applicants", "ana"))).toBe(1);
  expect(await db.couple.count({ where: { cycleId } })).toBe(0);
  expect(await withdraw(all("applicants", 2, "q=n"))).toBe(1);
  expect(await withdrawnIn(cycleId)).toEqual(["ana", "ben"]);
  expect(await withdraw(all("programs", 2))).toBe(2);
  const where = { cycleId, action: { endsWith: ".withdrawn" } };
  const events = await db.auditEvent.findMany({ where });
  expect(events.map(({ details }) => details.reason)).toEqual(Array(4).fill(reason));
  const kind = { in: ["applicantWithdrawn", "programWithdrawn"] };
  expect(await db.announcement.count({ where: { cycleId, kind } })).toBe(4);
});

test("nobody is withdrawn if the selection is stale, unknown, too large or too late", async () => {
  const [cycle, other] = [await makeCycle(), await makeCycle()];
  const withdraw = (selection) => withdrawSelection({ ...cycle.asAdmin, selection, reason });
  await expect(withdraw(all("applicants", 2))).rejects.toThrow("there are now 3");
  await expect(withdraw(ticked("applicants", "ana", "zed"))).rejects.toThrow("there are now 1");
  await expect(withdraw(all("applicants", 3, "paid=no"))).rejects.toThrow("cannot use the filter");
  await expect(withdraw(all("applicants", 1001))).rejects.toThrow("At most 1,000");
  const ids = [await cycle.applicant("ana"), await other.applicant("ben")].map(
    (a) => a.applicantId,
  );
  await expect(withdrawApplicants({ ...cycle.asAdmin, ids, reason })).rejects.toThrow(
    NotFoundError,
  );
  await cycle.closeAndRun();
  await expect(withdraw(all("applicants", 3))).rejects.toThrow("has closed");
  expect([await withdrawnIn(cycle.cycleId), await withdrawnIn(other.cycleId)]).toEqual([[], []]);
});
