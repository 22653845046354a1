import { expect, test } from "vitest";
import { indexMarket } from "@/lib/matching/index-market";
import { findWarnings } from "@/lib/matching/warnings";
import { countSubmissions } from "@/lib/office/cycles/count-submissions";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { findResultOddities } from "@/lib/office/readiness/find-result-oddities";
import { getLoad } from "@/lib/outcome/reports/get-reports";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { importer } from "../../support/importer";

useDatabase();

/** Three programs of four seats, which take anyone. */
function marketOf(applicants: number, limits: Record<string, number>) {
  const ids = Array.from({ length: applicants }, (_, at) => `s${at}`);
  return {
    applicants: ids.map((id) => ({ id, ranking: [["a", "b", "c"]] })),
    programs: ["a", "b", "c"].map((id) => ({ id, capacity: 4, ranking: [ids] })),
    groups: Object.entries(limits).map(([id, capacity]) => ({ id, capacity, programs: [...id] })),
  };
}

test.each([
  [7, {}, ["Seats outnumber applicants by 5."]],
  [7, { ab: 9 }, ["Seats outnumber applicants by 5."]],
  [7, { ab: 5 }, ["Within shared limits, seats outnumber applicants by 2."]],
  [7, { abc: 8, ab: 5 }, ["Within shared limits, seats outnumber applicants by 1."]],
  [7, { abc: 10, ab: 3 }, []],
  [7, { abc: 9, ab: 2 }, ["Shared limits let only 6 of the 12 seats be filled, for 7 applicants."]],
  [13, { ab: 2 }, []],
])("the warning for %i applicants under %o", (applicants, limits, warnings) => {
  expect(findWarnings(indexMarket(marketOf(applicants, limits)))).toEqual(warnings);
});

test("the office hears of limits that leave too few places, and not of missing lists", async () => {
  const cycle = await makeCycle({ market: marketOf(10, { abc: 9, ab: 2 }) });
  expect(await countSubmissions(cycle.asAdmin)).toMatchObject({ seats: 12, usableSeats: 6 });
  const runId = (await cycle.closeAndRun()).id;
  const notes = await findResultOddities({ ...cycle.asAdmin, runId });
  expect(notes.map(({ text }) => text).filter((text) => !text.includes("got nobody"))).toEqual([
    "Shared limits let only 6 of the 12 seats be filled, for 10 applicants.",
  ]);
});

test("a preview counts the limits that its files bring, and the load adds up", async () => {
  const cycle = await importer();
  const { preview } = await cycle.upload({
    "p.csv": "program,capacity,supervisor,supervisor max\na,2,Kerr,1\nb,2,Kerr,1\nc,2,Lund,3",
    "r.csv": "applicant,program,tier\nana,a,1\nben,b,1\ncy,c,1\ndee,a,1",
    "q.csv": "program,applicant,tier\na,ana,1\nb,ben,1\nc,cy,1\na,dee,1",
  });
  const totals = { applicants: 4, programs: 3, seats: 6, usableSeats: 3 };
  expect(preview.changes.totals).toEqual(totals);
  expect((await cycle.apply()).preview.changes.totals).toEqual(totals);
  await openCycle(cycle.asAdmin);
  await cycle.closeRunAndPublish();
  expect((await getLoad({ ...cycle.asAdmin, query: { q: "", page: 1 } })).rows).toMatchObject([
    { institution: "Kerr", seats: 4, limit: 1, filled: 1, unfilled: 3, room: 0 },
    { institution: "Lund", seats: 2, limit: 3, filled: 1, unfilled: 1, room: 1 },
  ]);
});
