import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { placementRows, type PlacementRow } from "@/lib/core/cycles/result-rows";
import { readRanking } from "@/lib/market/rankings/open-list";
import { reportedRun } from "@/lib/outcome/reports/reported-run";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";
import { findVisit, type Visit } from "./visits";

export interface ListedApplicant {
  id: string;
  code: string;
  name: string;
  /** From 1. Those who tie share one. */
  position: number;
  isTied: boolean;
  /** Where they stand now, once the match has run. */
  result?: Pick<PlacementRow, "programCode" | "status" | "isWithdrawn">;
}

export interface ProgramVisit extends Visit {
  /** `null` for a list that follows from a rule, or that was never submitted. */
  receipt: string | null;
  page: Paged<ListedApplicant>;
}

async function search(cycleId: string, among: string[], text: string): Promise<Set<string>> {
  const pattern = `%${containing(text).contains}%`;
  const rows = await db.$queryRaw<{ code: string }[]>`
    SELECT code FROM "Applicant" WHERE "cycleId" = ${cycleId} AND code = ANY(${among}::text[])
      AND (name ILIKE ${pattern} OR code ILIKE ${pattern})`;
  return new Set(rows.map(({ code }) => code));
}

/** A page of a program's list, or `null` outside a visit. */
export async function getProgramVisit(
  request: CycleRequest & { programId: string; query: PageQuery },
): Promise<ProgramVisit | null> {
  const { actor, cycleId, programId, query } = request;
  authorise(actor, "read", cycleId);
  const { cycle, ...list } = found(
    await db.rankingList.findFirst({ where: { programId, cycleId }, include: { cycle: true } }),
  );
  const visit = await findVisit(actor, cycle, list);
  if (!visit) return null;
  const { ranking = [], receipt = null } = (await readRanking(db, list)) ?? {};
  const wanted = query.q ? await search(cycleId, ranking.flat(), query.q) : undefined;
  let above = 0;
  const entries = ranking
    .flatMap((tier) => {
      const place = { position: above + 1, isTied: tier.length > 1 };
      above += tier.length;
      return tier.map((code) => ({ code, ...place }));
    })
    .filter(({ code }) => !wanted || wanted.has(code));
  const run = await reportedRun(request);

  const page = await readPage(query, Promise.resolve(entries.length), async ({ skip, take }) => {
    const shown = entries.slice(skip, skip + take);
    const codes = shown.map(({ code }) => code);
    const people = await db.applicant.findMany({ where: { cycleId, code: { in: codes } } });
    const results = run
      ? await db.$queryRaw<PlacementRow[]>(placementRows(run, { codes, withWithdrawn: true }))
      : [];
    return shown.map((entry) => {
      const { id, name } = found(people.find(({ code }) => code === entry.code));
      return { ...entry, id, name, result: results.find(({ code }) => code === entry.code) };
    });
  });
  return { ...visit, receipt, page };
}
