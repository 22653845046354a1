import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { disclosureOf } from "@/lib/core/disclosure";
import { formatCount } from "@/lib/matching/counts";
import { readAll } from "@/lib/platform/bulk";
import { db, Prisma } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import type { Named } from "@/lib/platform/tables/table";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { readTable, type TableName } from "./read-table";
import type { Selection } from "./sources";

const { sql } = Prisma;

export type SelectionRequest = CycleRequest & { selection: Selection };

/** The tables whose rows can be selected. Their keys are codes, or the ids of institutions. */
const SELECTABLE: Partial<Record<TableName, { named: Named; showsResult?: true }>> = {
  applicants: { named: "applicants" },
  placements: { named: "applicants", showsResult: true },
  standings: { named: "applicants" },
  programs: { named: "programs", showsResult: true },
  fill: { named: "programs", showsResult: true },
  institutions: { named: "institutions" },
};

export interface Selectable {
  named: Named;
  /** Its rows show a result that participants cannot see in full yet. */
  showsSecret: boolean;
}

/** `null` for a table without selection. */
export async function getSelectable(
  request: CycleRequest & { table: string },
): Promise<Selectable | null> {
  const cycle = await getCycle(request);
  const kind = Object.entries(SELECTABLE).find(([name]) => name === request.table)?.[1];
  if (!kind) return null;
  const later = kind.showsResult ? await laterRounds(db, cycle.id) : [];
  const isSecret =
    cycle.state === "matched" ||
    [cycle, ...later].some((round) => disclosureOf(round).shows === "whether");
  return { named: kind.named, showsSecret: kind.showsResult === true && isSecret };
}

export interface Selected extends Selectable {
  ids: string[];
  /** Of institutions, or of those that have these programs. */
  institutionIds: string[];
}

const ROWS = {
  applicants: sql`id, code AS key, NULL AS "institutionId", "cycleId" FROM "Applicant"`,
  programs: sql`id, code AS key, "institutionId", "cycleId" FROM "Program"`,
  institutions: sql`id, id AS key, id AS "institutionId", "cycleId" FROM "Institution"`,
};

/** Refuses if the rows are no longer as many as the person saw. */
export async function resolveSelection(request: SelectionRequest): Promise<Selected> {
  const { actor, cycleId, selection } = request;
  const { table, address, count } = selection;
  const selectable = found(await getSelectable({ actor, cycleId, table }));
  const query = { ...tableQuery(new URLSearchParams(address)), all: "keys" as const };
  const keys = selection.keys ?? (await readTable({ actor, table, of: cycleId, query })).keys;
  const rows = await readAll<{ id: string; institutionId: string | null }>(
    db,
    sql`SELECT id, "institutionId" FROM (SELECT ${ROWS[selectable.named]}) members
      WHERE "cycleId" = ${cycleId} AND key IN (SELECT unnest(${keys}::text[]))`,
  );
  if (rows.length !== count) {
    throw new ConflictError(
      `You selected ${formatCount(count)}, and there are now ${formatCount(rows.length)}. Reload the page and select again.`,
    );
  }
  return {
    ...selectable,
    ids: rows.map(({ id }) => id),
    institutionIds: [...new Set(rows.flatMap(({ institutionId }) => institutionId ?? []))],
  };
}
