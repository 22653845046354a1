import type { Cycle, Field, Program } from "@/generated/prisma/client";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { readFields } from "@/lib/core/fields/read-fields";
import type { Transaction } from "@/lib/platform/database";

/** A cycle's fields, values and rules, to compare an upload with. */
export interface Stored {
  readonly cycle: Cycle;
  readonly fields: readonly Field[];
  /** By code. */
  readonly programs: ReadonlyMap<string, Program>;
  /** By institution's name. */
  readonly limits: ReadonlyMap<string, number | null>;
  readonly groups: readonly {
    code: string;
    capacity: number;
    programs: string[];
    ranking: unknown;
  }[];
  /** By `holderOf`. */
  readonly values: ReadonlyMap<string, FieldValues>;
  /** The keys of the fields that have any value. */
  readonly filled: ReadonlySet<string>;
}

/** Stands for an applicant, or for their application to a program. */
export function holderOf(applicant: string, program?: string | null): string {
  return program ? `${applicant}\0${program}` : applicant;
}

export async function readStored(tx: Transaction, cycleId: string): Promise<Stored> {
  const where = { cycleId };
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(json_build_array(applicant, program, "values")), '[]')::text AS json
    FROM (
      SELECT code AS applicant, NULL AS program, "fieldValues" AS "values"
      FROM "Applicant" WHERE "cycleId" = ${cycleId} AND "fieldValues" <> '{}'
      UNION ALL
      SELECT a.code, p.code, x."fieldValues" FROM "Application" x
      JOIN "Applicant" a ON a.id = x."applicantId" JOIN "Program" p ON p.id = x."programId"
      WHERE p."cycleId" = ${cycleId} AND x."fieldValues" <> '{}'
    ) row`;
  const rows: [string, string | null, FieldValues][] = JSON.parse(json);
  const programs = await tx.program.findMany({ where, orderBy: { code: "asc" } });
  const institutions = await tx.institution.findMany({ where });
  return {
    cycle: await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } }),
    fields: await readFields(tx, cycleId),
    programs: new Map(programs.map((program) => [program.code, program])),
    limits: new Map(institutions.map(({ name, sharedLimit }) => [name, sharedLimit])),
    groups: await tx.programGroup.findMany({ where, orderBy: { code: "asc" } }),
    values: new Map(rows.map(([applicant, program, own]) => [holderOf(applicant, program), own])),
    filled: new Set(rows.flatMap(([, , own]) => Object.keys(own))),
  };
}
