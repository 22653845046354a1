import type { Cycle, Field, Program } from "@/generated/prisma/client";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { readFields } from "@/lib/core/fields/read-fields";
import { readAllValues } from "@/lib/market/fields/read-all-values";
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
  const rows = await readAllValues(tx, cycleId);
  const programs = await tx.program.findMany({ where, orderBy: { code: "asc" } });
  const institutions = await tx.institution.findMany({ where });
  return {
    cycle: await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } }),
    fields: await readFields(tx, cycleId),
    programs: new Map(programs.map((program) => [program.code, program])),
    limits: new Map(institutions.map(({ name, sharedLimit }) => [name, sharedLimit])),
    groups: await tx.programGroup.findMany({ where, orderBy: { code: "asc" } }),
    values: new Map(rows.map((row) => [holderOf(row.applicant, row.program), row.values])),
    filled: new Set(rows.flatMap(({ values }) => Object.keys(values))),
  };
}
