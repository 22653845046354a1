import { randomUUID } from "node:crypto";
import type { Entry, Party } from "@/lib/formats/sheets/reading";
import type { ValueChanges } from "@/lib/market/fields/write-values";
import { readIds } from "@/lib/market/participants/read-ids";
import { inBatches, withTrustedKeys } from "@/lib/platform/bulk";
import type { Transaction } from "@/lib/platform/database";
import type { Plan } from "./plan-import";

/** One side of a cycle, once a plan's members are stored. Both are by code. */
export interface Roll {
  readonly ids: ReadonlyMap<string, string>;
  /** Those whom the plan added. */
  readonly added: ReadonlySet<string>;
}

export type Rolls = Readonly<Record<Party, Roll>>;

/** In order, so that an index grows at its end instead of everywhere at once. */
export function drawIds(count: number): string[] {
  return Array.from({ length: count }, () => randomUUID()).sort();
}

function flattened({ location, ...entry }: Entry): object {
  return { ...entry, ...location };
}

async function writeInstitutions(tx: Transaction, cycleId: string, plan: Plan): Promise<void> {
  const names = new Set([...plan.programs, ...plan.staff].map(({ institution }) => institution));
  await tx.$executeRaw`
    INSERT INTO "Institution" (id, "cycleId", name)
    SELECT gen_random_uuid(), ${cycleId}, name
    FROM jsonb_array_elements_text(${JSON.stringify([...names])}::jsonb) name
    ON CONFLICT DO NOTHING`;
  await tx.$executeRaw`
    INSERT INTO "Program"
      (id, "cycleId", "institutionId", code, name, capacity, city, description, latitude, longitude)
    SELECT gen_random_uuid(), ${cycleId}, i.id, p.id, p.name, capacity,
      coalesce(city, ''), coalesce(description, ''), latitude, longitude
    FROM jsonb_to_recordset(${JSON.stringify(plan.programs.map(flattened))}::jsonb) AS p(
      id text, name text, institution text, capacity int, city text, description text,
      latitude float8, longitude float8)
    JOIN "Institution" i ON i."cycleId" = ${cycleId} AND i.name = p.institution
    ON CONFLICT ("cycleId", code) DO UPDATE SET
      "institutionId" = excluded."institutionId", name = excluded.name, capacity = excluded.capacity,
      city = excluded.city, description = excluded.description,
      latitude = excluded.latitude, longitude = excluded.longitude`;
  await tx.$executeRaw`
    INSERT INTO "StaffMember" (id, "institutionId", name, email, role)
    SELECT gen_random_uuid(), i.id, s.name, email, role
    FROM jsonb_to_recordset(${JSON.stringify(plan.staff)}::jsonb)
      AS s(institution text, name text, email text, role "StaffRole")
    JOIN "Institution" i ON i."cycleId" = ${cycleId} AND i.name = s.institution
    ON CONFLICT ("institutionId", email) DO UPDATE SET name = excluded.name, role = excluded.role`;
}

export async function writePrograms(tx: Transaction, cycleId: string, plan: Plan): Promise<Roll> {
  const before = await readIds(tx, cycleId, "Program");
  await writeInstitutions(tx, cycleId, plan);
  const ids = await readIds(tx, cycleId, "Program");
  return { ids, added: new Set([...ids.keys()].filter((code) => !before.has(code))) };
}

/** Those who are new start with their `values`, which spares rewriting every row for them. */
export async function writeApplicants(
  tx: Transaction,
  cycleId: string,
  applicants: readonly Entry[],
  values: ReadonlyMap<string, ValueChanges>,
): Promise<Roll> {
  const ids = await readIds(tx, cycleId, "Applicant");
  const changed = applicants.filter(({ id }) => ids.has(id));
  const added = applicants.filter(({ id }) => !ids.has(id));
  drawIds(added.length).forEach((id, at) => ids.set(added[at].id, id));
  function* rowsOf(entries: readonly Entry[]): Iterable<object> {
    for (const { id: code, name, email, location } of entries)
      yield { id: ids.get(code), code, name, email, values: values.get(code), ...location };
  }

  // Addresses are unique row by row, and a corrected file may swap two of them.
  await inBatches(
    changed.map(({ id }) => ids.get(id)),
    (json) => tx.$executeRaw`
      UPDATE "Applicant" SET email = NULL
      WHERE id IN (SELECT jsonb_array_elements_text(${json}::jsonb))`,
  );
  await inBatches(
    rowsOf(changed),
    (json) => tx.$executeRaw`
      UPDATE "Applicant" a
      SET name = given.name, email = given.email, latitude = given.latitude, longitude = given.longitude
      FROM jsonb_to_recordset(${json}::jsonb)
        AS given(id text, name text, email text, latitude float8, longitude float8)
      WHERE a.id = given.id`,
  );
  await withTrustedKeys(tx, () =>
    inBatches(
      rowsOf(added),
      (json) => tx.$executeRaw`
        INSERT INTO "Applicant" (id, "cycleId", code, name, email, latitude, longitude, "fieldValues")
        SELECT id, ${cycleId}, code, name, email, latitude, longitude, coalesce("values", '{}')
        FROM jsonb_to_recordset(${json}::jsonb) AS given(
          id text, code text, name text, email text, latitude float8, longitude float8, "values" jsonb)`,
    ),
  );
  return { ids, added: new Set(added.map(({ id }) => id)) };
}
