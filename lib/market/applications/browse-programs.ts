import { ownApplicant } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { describeRule, type RuleInWords } from "@/lib/core/fields/describe-rule";
import { readProspects, warningOf, type Prospect } from "@/lib/market/choice/read-prospects";
import { admitToList } from "@/lib/market/rankings/access";
import { draftOf } from "@/lib/market/rankings/stored-list";
import { readSeatWords } from "@/lib/market/seats/read-seat-words";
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
  /** Absent where it ranks by hand. */
  rule?: RuleInWords;
  ineligible?: string;
  /** Its reserved seats, limits, last-tie rule and minimum, in words. */
  seatRules: string[];
  /** Only where ranking it is applying to it: whether the draft ranks it. */
  isOnDraft?: boolean;
}

async function readDrafted(actor: Actor, applicantId: string): Promise<Set<string>> {
  const { id } = await admitToList(actor, { applicantId });
  const list = await db.rankingList.findUniqueOrThrow({ where: { id }, select: { draft: true } });
  return new Set(draftOf(list).flatMap(({ members }) => members));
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
    const codes = programs.map(({ code }) => code);
    const prospects = await readProspects(db, applicant, codes);
    const seatRules = await readSeatWords(db, programs);
    const ruleAt = (prospect?: Prospect): RuleInWords | undefined =>
      prospect && describeRule(prospect.selection, prospect.fields);
    const drafted = prospects.size > 0 ? await readDrafted(actor, applicant.id) : undefined;
    return programs.map(
      ({ id, code, name, city, description, capacity, institution, applications }) => ({
        id,
        name,
        city,
        description,
        capacity,
        institution: institution.name,
        applied: applications.length > 0,
        isOnDraft: prospects.has(code) ? drafted?.has(code) : undefined,
        rule: ruleAt(prospects.get(code)),
        seatRules: seatRules.get(code) ?? [],
        ineligible: warningOf(prospects.get(code)),
      }),
    );
  });
}
