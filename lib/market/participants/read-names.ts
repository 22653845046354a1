import type { Transaction } from "@/lib/platform/database";

/** Names by code. A program's includes its institution, since many programs share a name. */
export async function readNames(
  tx: Transaction,
  cycleId: string,
  side: "applicants" | "programs",
  codes: readonly string[],
): Promise<Map<string, string>> {
  const rows: { code: string; name: string }[] = await (side === "applicants"
    ? tx.$queryRaw`
        SELECT code, name FROM "Applicant"
        WHERE "cycleId" = ${cycleId} AND code = ANY(${codes}::text[])`
    : tx.$queryRaw`
        SELECT p.code, concat_ws(', ', p.name, nullif(i.name, p.name)) AS name
        FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
        WHERE p."cycleId" = ${cycleId} AND p.code = ANY(${codes}::text[])`);
  return new Map(rows.map(({ code, name }) => [code, name]));
}
