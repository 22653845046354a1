import type { Program } from "@/generated/prisma/client";
import { visibleTo } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { sayIn } from "@/lib/core/cycles/say";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
import { programName } from "@/lib/core/names";
import { readSeatsSince } from "@/lib/core/offers/seats-since";
import {
  LIST_STATUS_COLUMNS,
  listStatusOf,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { costlyTableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { activityOf } from "./program-activity";

export interface ProgramRow extends Omit<Program, "choiceRule"> {
  /** Its capacity, with what has been added or passed on since the match. */
  seats: number;
  applications: number;
  listStatus: ListStatus;
  revertsTo:
    (Pick<Program, "code" | "name" | "withdrawnAt"> & { institution: { name: string } }) | null;
}

export async function listPrograms(request: {
  actor: Actor;
  institutionId: string;
  /** For this one alone. */
  programId?: string;
  query: TableQuery;
}): Promise<TablePage<ProgramRow>> {
  const { actor, institutionId, query } = request;
  const { cycle } = found(
    await db.institution.findFirst({
      where: { id: institutionId, ...visibleTo(actor) },
      select: { cycle: { omit: { seed: true } } },
    }),
  );
  const programs = await db.program.findMany({
    where: { institutionId, id: request.programId },
    orderBy: [{ name: "asc" }, { code: "asc" }],
    include: {
      list: LIST_STATUS_COLUMNS,
      revertsTo: {
        select: {
          code: true,
          name: true,
          withdrawnAt: true,
          institution: { select: { name: true } },
        },
      },
    },
  });
  const since = await readSeatsSince(
    db,
    cycle,
    programs.map(({ code }) => code),
  );
  const say = sayIn(cycle);
  const { columns, ...activity } = activityOf<ProgramRow>(cycle.id, say);
  return costlyTableOf<ProgramRow>(
    {
      ...activity,
      key: ({ id }) => id,
      text: ({ name, code }) => `${name} ${code}`,
      columns: [
        { key: "name", header: say("Program"), value: (row) => row.name },
        { key: "id", header: "Id", value: (row) => row.code, shown: "on-request" },
        {
          key: "reversion",
          header: "Unfilled seats",
          value: reversionOf,
          under: "name",
          sorts: false,
        },
        { key: "seats", header: "Seats", type: "number", value: (row) => row.seats },
        ...columns,
      ],
    },
    programs.map(({ list, choiceRule, ...program }) => ({
      ...program,
      seats:
        program.capacity +
        (since.get(program.code)?.added ?? 0) +
        (since.get(program.code)?.other ?? 0),
      applications: 0,
      listStatus:
        choiceRuleOf({ choiceRule }, cycle).method === "hand" ? listStatusOf(list) : "by-rule",
    })),
    query,
  );
}

function reversionOf({ revertsTo }: ProgramRow): string | null {
  if (!revertsTo) return null;
  return `Unfilled seats go to ${programName(revertsTo)}${revertsTo.withdrawnAt ? ", which has withdrawn" : ""}`;
}
