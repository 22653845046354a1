import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import type { FieldValues } from "@/lib/core/fields/field-values";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { readAllValues } from "./read-all-values";
import { parseChanges, writeValues, type ValueChanges, type ValueWrite } from "./write-values";

/** An applicant's values, or with `program` an application's. Both are codes. */
export interface ValueRow<Values = ValueChanges> {
  applicant: string;
  program?: string;
  values: Values;
}

const TIMEOUT_MS = 10 * 60_000;

/** For each row its applicant's id and, if they applied there, its program's. */
async function findHolders(
  tx: Transaction,
  cycleId: string,
  rows: readonly ValueRow[],
): Promise<[string | null, string | null][]> {
  const codes = JSON.stringify(rows.map(({ applicant, program }) => [applicant, program ?? null]));
  if (/\\u0000|\\ud[89a-f]/i.test(codes.replaceAll("\\\\", ""))) {
    throw new UserError("An id has a character that cannot be stored.");
  }
  const [{ json }] = await tx.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(json_build_array(a.id, x."programId") ORDER BY at), '[]')::text AS json
    FROM jsonb_array_elements(${codes}::jsonb) WITH ORDINALITY given(pair, at)
    LEFT JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = pair ->> 0
    LEFT JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = pair ->> 1
    LEFT JOIN "Application" x ON x."applicantId" = a.id AND x."programId" = p.id`;
  return JSON.parse(json);
}

/** The office's values for many people at once, all or nothing. */
export async function loadValues(
  request: CycleRequest & { rows: readonly ValueRow[] },
): Promise<{ applicants: number; applications: number }> {
  const { actor, cycleId, rows } = request;
  authorise(actor, "change", cycleId);
  return transaction(
    async (tx) => {
      await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
      const fields = await readShownFields(tx, cycleId, "office");
      const holders = await findHolders(tx, cycleId, rows);
      const seen = new Set<string>();
      const writes = rows.map(({ applicant, program, values }, at): ValueWrite => {
        const refuse = (cause: string, part?: string): UserError =>
          new UserError(
            `“${applicant.slice(0, 80)}”: ${cause}`,
            `rows.${at}${part ? `.${part}` : ""}`,
          );
        const [applicantId, programId] = holders[at];
        if (!applicantId) throw refuse("Nobody in this cycle has that id.", "applicant");
        if (program !== undefined && !programId) {
          throw refuse(`There is no application to “${program.slice(0, 80)}”.`, "program");
        }
        if (seen.has(applicantId + programId)) throw refuse("This row is given twice.");
        seen.add(applicantId + programId);
        try {
          const parsed = parseChanges(fields, programId ? "application" : "applicant", values);
          return { applicantId, programId: programId ?? undefined, values: parsed };
        } catch (error) {
          throw error instanceof UserError ? refuse(error.message, error.field) : error;
        }
      });
      const changed = await writeValues(tx, writes);
      if (changed.applicants + changed.applications > 0) {
        const keys = new Set(writes.flatMap(({ values }) => Object.keys(values)));
        const details = { ...changed, fields: [...keys].join(", ") };
        await recordEvent(tx, { actor, cycleId, action: "values.loaded", details });
      }
      return changed;
    },
    { timeoutMs: TIMEOUT_MS },
  );
}

/** Every stored value, in the rows that `loadValues` takes. */
export async function exportValues(request: CycleRequest): Promise<ValueRow<FieldValues>[]> {
  const { id: cycleId } = await getCycle(request);
  return transaction(async (tx) => {
    const rows = await readAllValues(tx, cycleId);
    await recordEvent(tx, { actor: request.actor, cycleId, action: "values.exported" });
    return rows;
  });
}
