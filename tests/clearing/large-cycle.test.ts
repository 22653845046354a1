import { expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { listApplicants } from "@/lib/market/participants/list-applicants";
import { getReadiness } from "@/lib/office/readiness/get-readiness";
import { db } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

// Past the size from which work on a market goes to a thread.
const people = Array.from({ length: 260 }, (_, at) => `a${1000 + at}`);
const places = Array.from({ length: 40 }, (_, at) => `p${10 + at}`);
const market = {
  applicants: people.map((id, at) => ({
    id,
    name: `${at % 2 ? "Émile" : "Zoe"} ${at}`,
    ranking: places.map((place) => [place]),
  })),
  programs: places.map((id) => ({ id, capacity: 3, ranking: [people.slice(1)] })),
};

test("a large cycle is examined, closed and paged like a small one", async () => {
  const { cycleId, asAdmin } = await makeCycle({ market });
  expect(await db.application.count({ where: { considered: true } })).toBe(260 * 40);
  const { page } = await getReadiness({ ...asAdmin, query: { q: "", page: 1 } });
  expect(page.rows).toMatchObject([{ kind: "no-mutual-rank", code: "a1000" }]);

  await closeCycle(asAdmin);
  const snapshot = await db.snapshot.findFirstOrThrow({ where: { cycleId } });
  expect(JSON.parse(snapshot.market)).toEqual(await freezeMarket(db, cycleId));
  expect(await db.snapshotEntry.count()).toBe(300);
  await expect(closeCycle(asAdmin)).rejects.toBeInstanceOf(ConflictError);

  const list = async (q: string, page: number) => {
    const found = await listApplicants({ ...asAdmin, query: { q, page } });
    return [found.total, found.page, found.rows.length, found.rows[0]?.name];
  };
  expect(await list("", 2)).toEqual([260, 2, 25, "Émile 51"]);
  expect(await list("éMILE", 99)).toEqual([130, 6, 5, "Émile 251"]);
  expect(await list("zOE 25", 1)).toEqual([5, 1, 5, "Zoe 250"]);
  expect(await list("%", 3)).toEqual([0, 1, 0, undefined]);
}, 120_000);
