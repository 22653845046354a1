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

interface Rows {
  named: Named;
  /** The column that a row's key is from, if not the code. */
  key?: "id" | "name";
  /** What its rows show that participants may not know yet. */
  shows?: "result" | "wave";
}

/** The tables whose rows can be selected: those with one row for each of whom they name. */
const SELECTABLE: Partial<Record<TableName, Rows>> = {
  applicants: { named: "applicants" },
  placements: { named: "applicants", shows: "result" },
  "program-roster": { named: "applicants", shows: "result" },
  standings: { named: "applicants" },
  wave: { named: "applicants", shows: "wave" },
  programs: { named: "programs", shows: "result" },
  rules: { named: "programs" },
  seats: { named: "programs" },
  fill: { named: "programs", shows: "result" },
  demand: { named: "programs", shows: "result" },
  "free-seats": { named: "programs" },
  institutions: { named: "institutions", key: "id" },
  load: { named: "institutions", key: "name", shows: "result" },
};

function rowsOf(table: string): Rows | undefined {
  return Object.entries(SELECTABLE).find(([name]) => name === table)?.[1];
}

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
  const kind = rowsOf(request.table);
  if (!kind) return null;
  const { named, shows } = kind;
  if (shows !== "result") return { named, showsSecret: shows === "wave" };
  const later = await laterRounds(db, cycle.id);
  const showsSecret =
    cycle.state === "matched" ||
    [cycle, ...later].some((round) => disclosureOf(round).shows === "whether");
  return { named, showsSecret };
}

export interface Selected extends Selectable {
  ids: string[];
  /** Of institutions, or of those that have these programs. */
  institutionIds: string[];
}

const ROWS = {
  applicants: sql`id, code, NULL AS "institutionId", "cycleId" FROM "Applicant"`,
  programs: sql`id, code, "institutionId", "cycleId" FROM "Program"`,
  institutions: sql`id, name, id AS "institutionId", "cycleId" FROM "Institution"`,
};

/** Refuses if the rows are no longer as many as the person saw. */
export async function resolveSelection(request: SelectionRequest): Promise<Selected> {
  const { actor, cycleId, selection } = request;
  const { table, part, address, count } = selection;
  const selectable = found(await getSelectable({ actor, cycleId, table }));
  const query = { ...tableQuery(new URLSearchParams(address)), all: "keys" as const };
  const keys = selection.keys ?? (await readTable({ actor, table, of: cycleId, part, query })).keys;
  const key = Prisma.raw(rowsOf(table)?.key ?? "code");
  const rows = await readAll<{ id: string; institutionId: string | null }>(
    db,
    sql`SELECT id, "institutionId" FROM (SELECT ${ROWS[selectable.named]}) members
      WHERE "cycleId" = ${cycleId} AND ${key} IN (SELECT unnest(${keys}::text[]))`,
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
