import { programName } from "@/lib/core/names";
import type { Transaction } from "@/lib/platform/database";

/** Names by code. A program's includes its institution, since many programs share a name. */
export async function readNames(
  tx: Transaction,
  cycleId: string,
  side: "applicants" | "programs",
  codes: readonly string[],
): Promise<Map<string, string>> {
  if (side === "applicants") {
    const people = await tx.$queryRaw<{ code: string; name: string }[]>`
      SELECT code, name FROM "Applicant"
      WHERE "cycleId" = ${cycleId} AND code = ANY(${codes}::text[])`;
    return new Map(people.map(({ code, name }) => [code, name]));
  }
  const programs = await tx.$queryRaw<{ code: string; name: string; institution: string }[]>`
    SELECT p.code, p.name, i.name AS institution
    FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
    WHERE p."cycleId" = ${cycleId} AND p.code = ANY(${codes}::text[])`;
  return new Map(programs.map((program) => [program.code, programName(program)]));
}
