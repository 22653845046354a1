import { expect, test } from "vitest";
import { listApplicants } from "@/lib/market/participants/list-applicants";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";

useDatabase();

test("names are ordered and found as people expect", async () => {
  const names = ["de Vries", "Émile", "Site 2", "Site 10", "Zoe"];
  const applicants = names.toReversed().map((name, at) => ({ id: `a${at}`, name, ranking: [] }));
  const { asAdmin } = await makeCycle({ market: { applicants, programs: [] }, open: false });
  const found = async (q: string) =>
    (await listApplicants({ ...asAdmin, query: { q, page: 1 } })).rows.map((row) => row.name);
  expect(await found("")).toEqual(names);
  expect(await found("éMILE")).toEqual(["Émile"]);
});
