import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db, type Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";

export interface ProgramListing {
  id: string;
  name: string;
  institution: string;
  city: string;
  description: string;
  capacity: number;
  applied: boolean;
}

export async function browsePrograms(
  request: CycleRequest & { query: PageQuery; onlyApplied: boolean },
): Promise<Paged<ProgramListing>> {
  const { actor, cycleId, query, onlyApplied } = request;
  const applicant = found(await db.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
  const own = { applicantId: applicant.id };
  const where: Prisma.ProgramWhereInput = {
    cycleId,
    withdrawnAt: null,
    applications: onlyApplied ? { some: own } : undefined,
    // Each word may be found in a different column: "pediatrics boston".
    AND: (query.q.match(/\S+/g) ?? []).map(containing).map((word) => ({
      OR: [{ name: word }, { code: word }, { city: word }, { institution: { name: word } }],
    })),
  };
  return readPage(query, db.program.count({ where }), async (window) => {
    const programs = await db.program.findMany({
      where,
      ...window,
      orderBy: [{ name: "asc" }, { institution: { name: "asc" } }, { code: "asc" }],
      include: { institution: true, applications: { where: own } },
    });
    return programs.map(({ id, name, city, description, capacity, institution, applications }) => ({
      id,
      name,
      city,
      description,
      capacity,
      institution: institution.name,
      applied: applications.length > 0,
    }));
  });
}
