import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { pageOf, type Paged, type PageQuery } from "@/lib/platform/paging";
import { examineCycle } from "./examine-cycle";
import { examineSeats } from "./examine-seats";
import { findingKinds, type Finding, type FindingKind } from "./findings";

export interface Readiness {
  at: Date;
  counts: Record<FindingKind, number>;
  page: Paged<Finding>;
}

export async function getReadiness(
  request: CycleRequest & { query: PageQuery; kind?: FindingKind },
): Promise<Readiness> {
  const { at, findings: ofLists } = await examineCycle(await getCycle(request));
  const findings = [...(await examineSeats(request.cycleId)), ...ofLists];
  const ofKind = (kind: FindingKind): Finding[] => findings.filter((each) => each.kind === kind);
  const counts = Object.fromEntries(findingKinds.map((kind) => [kind, ofKind(kind).length]));
  const page = await pageOf(
    request.kind ? ofKind(request.kind) : findings,
    request.query,
    ({ name, code, contact }) => `${name} ${code} ${contact ?? ""}`,
  );
  return { at, counts: counts as Readiness["counts"], page };
}
