import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import type { TablePage } from "@/lib/platform/tables/table";
import { withFilter, type TableQuery } from "@/lib/platform/tables/table-query";
import { examineCycle } from "./examine-cycle";
import { examineSeats } from "./examine-seats";
import { findingKinds, type Finding, type FindingKind } from "./findings";
import { findingsTable } from "./findings-table";

export interface Readiness {
  at: Date;
  counts: Record<FindingKind, number>;
  page: TablePage<Finding>;
}

export async function getReadiness(
  request: CycleRequest & { query: TableQuery; kind?: FindingKind },
): Promise<Readiness> {
  const cycle = await getCycle(request);
  const { at, findings: ofLists } = await examineCycle(cycle);
  const findings = [...(await examineSeats(request.cycleId)), ...ofLists];
  const ofKind = (kind: FindingKind): Finding[] => findings.filter((each) => each.kind === kind);
  const counts = Object.fromEntries(findingKinds.map((kind) => [kind, ofKind(kind).length]));
  const query = request.kind ? withFilter(request.query, "kind", request.kind) : request.query;
  const page = findingsTable(cycle, findings, query);
  return { at, counts: counts as Readiness["counts"], page };
}
