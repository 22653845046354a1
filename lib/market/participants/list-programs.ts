import type { Program } from "@/generated/prisma/client";
import { visibleTo } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { DISCLOSURE_COLUMNS } from "@/lib/core/disclosure";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
import { readSeatsSince } from "@/lib/core/offers/seats-since";
import { readLateApplicants } from "@/lib/market/rankings/late-applicants";
import {
  LIST_STATUS_COLUMNS,
  listStatusOf,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { db, type Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";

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
  query: PageQuery;
}): Promise<Paged<ProgramRow>> {
  const { actor, institutionId, query } = request;
  const { cycle } = found(
    await db.institution.findFirst({
      where: { id: institutionId, ...visibleTo(actor) },
      select: { cycle: { select: { choiceRule: true, ...DISCLOSURE_COLUMNS } } },
    }),
  );
  const text = containing(query.q);
  const where: Prisma.ProgramWhereInput = {
    institutionId,
    OR: [{ name: text }, { code: text }],
  };
  return readPage(query, db.program.count({ where }), async (window) => {
    const programs = await db.program.findMany({
      where,
      ...window,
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
    const ids = programs.map(({ id }) => id);
    const overtaken = new Set((await readLateApplicants(db, ids)).map((late) => late.programId));
    // Prisma's `_count` would count every application in the database before joining.
    const counts = await db.application.groupBy({
      by: ["programId"],
      where: {
        programId: { in: ids },
        applicant: { withdrawnAt: null },
      },
      _count: true,
    });
    const since = await readSeatsSince(
      db,
      cycle,
      programs.map(({ code }) => code),
    );
    return programs.map(({ list, choiceRule, ...program }) => ({
      ...program,
      seats:
        program.capacity +
        (since.get(program.code)?.added ?? 0) +
        (since.get(program.code)?.other ?? 0),
      applications: counts.find((count) => count.programId === program.id)?._count ?? 0,
      listStatus:
        choiceRuleOf({ choiceRule }, cycle).method !== "hand"
          ? "by-rule"
          : overtaken.has(program.id)
            ? "overtaken"
            : listStatusOf(list),
    }));
  });
}
