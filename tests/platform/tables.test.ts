import { expect, test } from "vitest";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { costlyTableOf, tableOf } from "@/lib/platform/tables/in-memory";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { addressOf, withView } from "@/lib/platform/tables/view-address";

const rows = [
  { name: "Site 10", seats: 9, state: "open" },
  { name: "Émile", seats: null, state: "shut" },
  { name: "Site 2", seats: "10.5", state: "shut" },
  { name: "de Vries", seats: 0, state: "open" },
];
const table = {
  key: (row) => row.name,
  text: (row) => row.name,
  totals: ["seats"],
  columns: [
    { key: "name", header: "Name", value: (row) => row.name },
    { ...numberColumn("seats", "Seats"), mayBeEmpty: true },
    choiceColumn("state", "State", { shut: "Shut", open: "Open" }, (row) => row.state),
  ],
};
const query = (address: string, scope?: string) => tableQuery(new URLSearchParams(address), scope);
const view = (address: string) => tableOf(table, rows, query(address));

test.each([
  ["sort=name", ["de Vries", "Émile", "Site 2", "Site 10"]],
  ["sort=seats", ["de Vries", "Site 10", "Site 2", "Émile"]],
  ["sort=-seats", ["Site 2", "Site 10", "de Vries", "Émile"]],
  ["sort=state", ["Émile", "Site 2", "Site 10", "de Vries"]],
  ["seats=9..", ["Site 10", "Site 2"]],
  ["seats=..0", ["de Vries"]],
  ["seats=10.5", ["Site 2"]],
  ["seats=(none)", ["Émile"]],
  ["state=shut&q=SITE", ["Site 2"]],
  ["state=shut&state=open&page=7", rows.map(({ name }) => name)],
])("%s", (address, names) => {
  expect(view(address)).toMatchObject({ keys: names, ignored: [], page: 1 });
});

test.each([
  ["sort=salary", "the order “salary”"],
  ["sort=name&sort=seats", "the order “name,seats”"],
  ["state=open&state=ajar", "the filter “state=open,ajar”"],
  ["seats=many", "the filter “seats=many”"],
  ["seats=1..2..3", "the filter “seats=1..2..3”"],
  ["name=Site", "the filter “name=Site”"],
  ["__proto__=1", "the filter “__proto__=1”"],
  ["with=seats", "the column “seats”"],
  ["q=a%00", "the search “a”"],
])("%s is named, and not shown as applied", (address, words) => {
  const page = view(address);
  expect([page.ignored, page.total, String(addressOf(page.view))]).toEqual([[words], 4, ""]);
});

test("totals are of the rows that match", () => {
  expect([view("").totals, view("state=open").totals]).toEqual([{ seats: 19.5 }, { seats: 9 }]);
});

test("two tables share an address", () => {
  const address = "q=a&page=2&staff.sort=-name&staff.page=3";
  expect(query(address)).toMatchObject({ q: "a", page: 2, sort: undefined, filters: {} });
  expect(query(address, "staff")).toMatchObject({ q: "", page: 3, sort: "-name" });
  const next = view("state=open").view;
  expect(String(withView(address, next, "staff"))).toBe("q=a&page=2&staff.state=open");
  expect(String(withView(address, next))).toBe("staff.sort=-name&staff.page=3&state=open");
});

test("a costly column is read for a page, or for all when it decides the order", async () => {
  const many = Array.from({ length: 60 }, (_, at) => ({ name: `n${at}`, seats: 0, state: "open" }));
  const asked: number[] = [];
  async function complete(some) {
    asked.push(some.length);
    return some.map((row) => ({ ...row, seats: Number(row.name.slice(1)) }));
  }
  const first = async (address: string) =>
    (await costlyTableOf({ ...table, costly: ["seats"], complete }, many, query(address))).rows[0];
  expect([(await first("page=2")).seats, (await first("sort=-seats")).seats]).toEqual([25, 59]);
  expect(asked).toEqual([25, 60]);
});
