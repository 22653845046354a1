import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { placementRows, type PlacementRow } from "@/lib/core/cycles/result-rows";
import { STATUS_WORDS } from "@/lib/core/offers/statuses";
import { readNames } from "@/lib/market/participants/read-names";
import { readRanking } from "@/lib/market/rankings/open-list";
import { APPLICANT_COLUMNS } from "@/lib/office/tables/program-roster-table";
import { reportedRun } from "@/lib/outcome/reports/reported-run";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { costlyTableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { findVisit, type Visit } from "./visits";

export interface ListedApplicant {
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
  page: TablePage<ListedApplicant>;
}

const RESULTS = {
  here: "Placed here",
  elsewhere: "Placed elsewhere",
  withdrawn: "Withdrawn",
  unplaced: STATUS_WORDS.unplaced,
  declined: STATUS_WORDS.declined,
  released: STATUS_WORDS.released,
};

function resultOf({ result }: ListedApplicant, programCode: string): string {
  if (!result || result.isWithdrawn) return "withdrawn";
  if (result.programCode === null) return result.status;
  return result.programCode === programCode ? "here" : "elsewhere";
}

/** A page of a program's list, or `null` outside a visit. */
export async function getProgramVisit(
  request: CycleRequest & { programId: string; query: TableQuery },
): Promise<ProgramVisit | null> {
  const { actor, cycleId, programId, query } = request;
  authorise(actor, "read", cycleId);
  const { cycle, program, ...list } = found(
    await db.rankingList.findFirst({
      where: { programId, cycleId },
      include: { cycle: true, program: true },
    }),
  );
  const visit = await findVisit(actor, cycle, list);
  if (!visit) return null;
  const { ranking = [], receipt = null } = (await readRanking(db, list)) ?? {};
  const codes = ranking.flat();
  const names = await readNames(db, cycleId, "applicants", codes);
  let above = 0;
  const entries = ranking.flatMap((tier) => {
    const place = { position: above + 1, isTied: tier.length > 1 };
    above += tier.length;
    return tier.map((code) => ({ code, name: names.get(code) ?? code, ...place }));
  });
  const run = await reportedRun(request);

  async function complete(rows: ListedApplicant[]): Promise<ListedApplicant[]> {
    if (!run) return rows;
    const wanted = { codes: rows.map(({ code }) => code), withWithdrawn: true };
    const results = await db.$queryRaw<PlacementRow[]>(placementRows(run, wanted));
    const byCode = new Map(results.map((result) => [result.code, result]));
    return rows.map((row) => ({ ...row, result: byCode.get(row.code) }));
  }
  const result = choiceColumn<ListedApplicant>("result", "Result", RESULTS, (row) =>
    resultOf(row, found(program).code),
  );
  const page = await costlyTableOf<ListedApplicant>(
    {
      key: ({ code }) => code,
      text: ({ name, code }) => `${name} ${code}`,
      columns: [
        ...APPLICANT_COLUMNS,
        numberColumn("position", "Position"),
        ...(run ? [result] : []),
      ],
      costly: ["result"],
      complete,
    },
    entries,
    query,
  );
  return { ...visit, receipt, page };
}
