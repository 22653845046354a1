import type { Field } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { readFields } from "@/lib/core/fields/read-fields";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { numberColumn } from "@/lib/platform/tables/columns";
import { costlyTableOf, tableOf } from "@/lib/platform/tables/in-memory";
import type { TableColumn, TablePage } from "@/lib/platform/tables/table";
import { institutionColumn, programTable, type ReportRequest } from "./program-table";
import { readBreakdown, type BreakdownRow } from "./read-breakdown";
import {
  readDemand,
  readLoad,
  withDetails,
  type DemandDetails,
  type DemandRow,
  type LoadRow,
} from "./read-demand";
import { readReserved, withCutoffs, type ReservedRow } from "./read-reserved";
import { reportedRun } from "./reported-run";

/** These, if any of the cycle's programs goes by a rule. */
async function ifScored<Column>(cycleId: string, columns: Column[]): Promise<Column[]> {
  const [{ isScored }] = await db.$queryRaw<{ isScored: boolean }[]>`
    SELECT EXISTS (
      SELECT FROM "Program" p JOIN "Cycle" c ON c.id = p."cycleId"
      WHERE c.id = ${cycleId} AND coalesce(p."choiceRule", c."choiceRule") ->> 'method' = 'rule'
    ) AS "isScored"`;
  return isScored ? columns : [];
}

const CUTOFF: TableColumn<{ cutoff: string | null }> = {
  ...numberColumn("cutoff", "Cut-off score"),
  ifEmpty: "None",
};

type Demand = DemandRow & DemandDetails;

export async function getDemand(request: ReportRequest): Promise<TablePage<Demand>> {
  const run = found(await reportedRun(request));
  const say = sayIn(await getCycle(request));
  const rows = await readDemand(run);
  const minimum: TableColumn<Demand> = {
    ...numberColumn("minimumScore", "Minimum score"),
    ifEmpty: "None",
  };
  const table = programTable<Demand>(say, [
    numberColumn("applications", "Applications"),
    numberColumn("first", say("Top tier")),
    numberColumn("seats", "Seats"),
    numberColumn("filled", "Filled"),
    ...(await ifScored<TableColumn<Demand>>(run.cycleId, [
      ...(rows.some(({ minimumScore }) => minimumScore !== null) ? [minimum] : []),
      CUTOFF,
    ])),
  ]);
  return costlyTableOf<Demand>(
    { ...table, costly: ["applications", "cutoff"], complete: (rows) => withDetails(run, rows) },
    rows.map((row) => ({ ...row, applications: 0, cutoff: null })),
    request.query,
  );
}

export async function getLoad(request: ReportRequest): Promise<TablePage<LoadRow>> {
  const rows = await readLoad(found(await reportedRun(request)));
  const say = sayIn(await getCycle(request));
  const limit: TableColumn<LoadRow> = { ...numberColumn("limit", "Limit"), ifEmpty: "None" };
  const hasLimits = rows.some((row) => row.limit !== null);
  const room: TableColumn<LoadRow> = numberColumn("room", "Of those, within the limit");
  return tableOf<LoadRow>(
    {
      key: (row) => row.institution,
      text: (row) => row.institution,
      totals: ["programs", "seats", "filled", "unfilled", "room"],
      columns: [
        institutionColumn(say),
        numberColumn("programs", say("Programs")),
        numberColumn("seats", "Seats"),
        ...(hasLimits ? [limit] : []),
        numberColumn("filled", "Filled"),
        numberColumn("unfilled", "Unfilled"),
        ...(hasLimits ? [room] : []),
      ],
    },
    rows,
    request.query,
  );
}

type Reserved = ReservedRow & { cutoff: string | null };
type TraitTotal = Pick<ReservedRow, "trait" | "label" | "seats" | "held">;

/** `byTrait` adds up every program, whatever the table is narrowed to. */
export async function getReserved(
  request: ReportRequest,
): Promise<TablePage<Reserved> & { byTrait: TraitTotal[] }> {
  const run = found(await reportedRun(request));
  const rows = await readReserved(run);
  const sums = new Map<string, TraitTotal>();
  for (const { trait, label, seats, held } of rows) {
    const sum = sums.get(trait) ?? { seats: 0, held: 0 };
    sums.set(trait, { trait, label, seats: sum.seats + seats, held: sum.held + held });
  }
  const byTrait = [...sums.values()];
  const options = byTrait.map(({ trait, label }) => ({ value: trait, label }));
  const table = programTable<Reserved>(sayIn(await getCycle(request)), [
    { key: "trait", header: "Reserved for", value: (row) => row.trait, options, wide: true },
    numberColumn("seats", "Seats"),
    numberColumn("held", "Held"),
    ...(await ifScored(run.cycleId, [CUTOFF])),
  ]);
  const page = await costlyTableOf<Reserved>(
    {
      ...table,
      key: ({ code, trait }) => JSON.stringify([code, trait]),
      text: (row) => `${table.text(row)} ${row.label}`,
      totals: ["seats", "held"],
      costly: ["cutoff"],
      complete: (some) => withCutoffs(run, some),
    },
    rows.map((row) => ({ ...row, cutoff: null })),
    request.query,
  );
  return { ...page, byTrait };
}

/** By the field with this key, or else by the first. `null` in a cycle without fields. */
export async function getBreakdown(
  request: CycleRequest & { key?: string },
): Promise<{ fields: Field[]; field: Field; rows: BreakdownRow[] } | null> {
  const run = found(await reportedRun(request));
  const fields = await readFields(db, run.cycleId);
  const field = fields.find(({ key }) => key === request.key) ?? fields.at(0);
  return field ? { fields, field, rows: await readBreakdown(run, field) } : null;
}
