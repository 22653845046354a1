import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import type { TablePage } from "@/lib/platform/tables/table";
import { withFilter, type TableQuery } from "@/lib/platform/tables/table-query";
import { examineCycle } from "./examine-cycle";
import { examineSeats } from "./examine-seats";
import {
  findingKinds,
  sharedRemedies,
  type FindingKind,
  type Finding,
  type Remedy,
} from "./findings";
import { findingsTable } from "./findings-table";

export interface Readiness {
  at: Date;
  counts: Record<FindingKind, number>;
  /** For each kind that was found, gravest first. */
  remedies: [FindingKind, Remedy[]][];
  page: TablePage<Finding>;
}

export async function getReadiness(
  request: CycleRequest & { query: TableQuery; kind?: FindingKind },
): Promise<Readiness> {
  const cycle = await getCycle(request);
  const { at, findings: ofLists } = await examineCycle(cycle);
  const findings = [...(await examineSeats(request.cycleId)), ...ofLists];
  const byKind = findingKinds.map(
    (kind) => [kind, findings.filter((each) => each.kind === kind)] as const,
  );
  const counts = Object.fromEntries(byKind.map(([kind, some]) => [kind, some.length]));
  const remedies: Readiness["remedies"] = byKind
    .filter(([, some]) => some.length > 0)
    .map(([kind, some]) => [kind, sharedRemedies(some, cycle.importsOnly)]);
  const query = request.kind ? withFilter(request.query, "kind", request.kind) : request.query;
  const page = findingsTable(cycle, findings, query);
  return { at, counts: counts as Readiness["counts"], remedies, page };
}
