import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { db } from "@/lib/platform/database";
import type { Named } from "@/lib/platform/tables/table";

/** The row ids of those whom a table names: by code, or for an institution by name. */
export async function findNamed(
  request: CycleRequest & Record<Named, string[]>,
): Promise<Record<Named, Map<string, string>>> {
  const { id: cycleId } = await getCycle(request);
  const rows = await db.$queryRaw<{ named: Named; code: string; id: string }[]>`
    SELECT 'applicants' AS named, code, id FROM "Applicant"
    WHERE "cycleId" = ${cycleId} AND code = ANY(${request.applicants}::text[])
    UNION ALL
    SELECT 'programs', code, id FROM "Program"
    WHERE "cycleId" = ${cycleId} AND code = ANY(${request.programs}::text[])
    UNION ALL
    SELECT 'institutions', name, id FROM "Institution"
    WHERE "cycleId" = ${cycleId} AND name = ANY(${request.institutions}::text[])`;
  const ids = { applicants: new Map(), programs: new Map(), institutions: new Map() };
  for (const { named, code, id } of rows) ids[named].set(code, id);
  return ids;
}
