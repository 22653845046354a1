import type { Program } from "@/generated/prisma/client";
import { visibleTo } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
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
  applications: number;
  listStatus: ListStatus;
  revertsTo: Pick<Program, "code" | "withdrawnAt"> | null;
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
      select: { cycle: { select: { choiceRule: true } } },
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
        revertsTo: { select: { code: true, withdrawnAt: true } },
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
    return programs.map(({ list, choiceRule, ...program }) => ({
      ...program,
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
