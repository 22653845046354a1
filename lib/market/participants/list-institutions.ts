import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { LIST_STATUS_COLUMNS } from "@/lib/market/rankings/list-status";
import { db, type Prisma } from "@/lib/platform/database";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";

export interface InstitutionRow {
  id: string;
  name: string;
  programs: number;
  seats: number;
  listsSubmitted: number;
  staff: number;
  staffJoined: number;
}

export async function listInstitutions(
  request: CycleRequest & { query: PageQuery },
): Promise<Paged<InstitutionRow>> {
  const { actor, cycleId, query } = request;
  authorise(actor, "read", cycleId);
  const text = containing(query.q);
  const where: Prisma.InstitutionWhereInput = {
    cycleId,
    OR: query.q
      ? [{ name: text }, { programs: { some: { OR: [{ name: text }, { code: text }] } } }]
      : undefined,
  };
  return readPage(query, db.institution.count({ where }), async (window) => {
    const institutions = await db.institution.findMany({
      where,
      ...window,
      orderBy: { name: "asc" },
      include: {
        programs: { select: { capacity: true, list: LIST_STATUS_COLUMNS } },
        staff: { select: { userId: true } },
      },
    });
    return institutions.map(({ id, name, programs, staff }) => ({
      id,
      name,
      programs: programs.length,
      seats: programs.reduce((seats, program) => seats + program.capacity, 0),
      listsSubmitted: programs.filter((program) => program.list?.submittedAt).length,
      staff: staff.length,
      staffJoined: staff.filter((member) => member.userId).length,
    }));
  });
}
