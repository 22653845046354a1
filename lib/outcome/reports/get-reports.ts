import type { Field } from "@/generated/prisma/client";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readFields } from "@/lib/core/fields/read-fields";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { pageOf, type Paged, type PageQuery } from "@/lib/platform/paging";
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

type ReportRequest = CycleRequest & { query: PageQuery };

export async function getDemand(request: ReportRequest): Promise<Paged<DemandRow & DemandDetails>> {
  const run = found(await reportedRun(request));
  const page = await pageOf(
    await readDemand(run),
    request.query,
    ({ name, code, institution }) => `${name} ${code} ${institution}`,
  );
  return { ...page, rows: await withDetails(run, page.rows) };
}

export async function getLoad(request: ReportRequest): Promise<Paged<LoadRow>> {
  const rows = await readLoad(found(await reportedRun(request)));
  return pageOf(rows, request.query, ({ institution }) => institution);
}

export async function getReserved(
  request: ReportRequest,
): Promise<Paged<ReservedRow & { cutoff: string | null }>> {
  const run = found(await reportedRun(request));
  const rows = await readReserved(run);
  const page = await pageOf(
    rows,
    request.query,
    ({ name, code, label }) => `${name} ${code} ${label}`,
  );
  return { ...page, rows: await withCutoffs(run, page.rows) };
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
