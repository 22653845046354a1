import { z } from "zod";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readProspects, warningOf } from "@/lib/market/choice/read-prospects";
import { db, type Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { optionalText } from "@/lib/platform/fields";
import { containing, readPage, type Paged, type PageQuery } from "@/lib/platform/paging";
import type { ApplicationRequest } from "./application-request";
import { admitVisitor, readListings, type ProgramListing, type Visitor } from "./program-listing";

/** Read from the address bar, so nonsense filters nothing. */
export const programFilter = z.object({
  institution: optionalText(200).catch(""),
  city: optionalText(200).catch(""),
  /** Those applied to, or on one of the applicant's lists. */
  show: z.literal("applied").optional().catch(undefined),
  eligible: z.literal("yes").optional().catch(undefined),
});
export type ProgramFilter = Partial<z.infer<typeof programFilter>>;

export interface ProgramChoices {
  /** Empty where a program is its own institution. */
  institutions: string[];
  cities: string[];
  /** Whether any chooses by a rule, under which someone may not be eligible. */
  hasRules: boolean;
}

/** As far as the fields that they see can tell. */
async function readIneligible({ applicant, cycle }: Visitor): Promise<string[]> {
  const all = await db.program.findMany({ where: { cycleId: cycle.id }, select: { code: true } });
  const prospects = await readProspects(
    db,
    applicant,
    all.map(({ code }) => code),
  );
  return [...prospects].flatMap(([code, prospect]) => (warningOf(prospect) ? code : []));
}

async function readChoices(cycleId: string): Promise<ProgramChoices> {
  const [choices] = await db.$queryRaw<ProgramChoices[]>`
    SELECT CASE WHEN bool_or(i.name <> p.name) THEN array_agg(DISTINCT i.name) ELSE '{}' END AS institutions,
      coalesce(array_agg(DISTINCT p.city) FILTER (WHERE p.city <> ''), '{}') AS cities,
      coalesce(bool_or(coalesce(p."choiceRule", c."choiceRule") ->> 'method' = 'rule'), false) AS "hasRules"
    FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
    JOIN "Cycle" c ON c.id = p."cycleId"
    WHERE p."cycleId" = ${cycleId} AND p."withdrawnAt" IS NULL`;
  return choices;
}

export async function browsePrograms(
  request: CycleRequest & { query: PageQuery; filter?: ProgramFilter },
): Promise<Paged<ProgramListing> & ProgramChoices> {
  const { cycleId, query, filter = {} } = request;
  const visitor = await admitVisitor(request);
  const where: Prisma.ProgramWhereInput = {
    cycleId,
    withdrawnAt: null,
    city: filter.city || undefined,
    institution: filter.institution ? { name: filter.institution } : undefined,
    code: filter.eligible && { notIn: await readIneligible(visitor) },
    OR: filter.show && [
      { applications: { some: { applicantId: visitor.applicant.id } } },
      { code: { in: [...visitor.held.keys()] } },
    ],
    // Each word may be found in a different column: "pediatrics boston".
    AND: (query.q.match(/\S+/g) ?? []).map(containing).map((word) => ({
      OR: [{ name: word }, { code: word }, { city: word }, { institution: { name: word } }],
    })),
  };
  const page = await readPage(query, db.program.count({ where }), (window) =>
    readListings(visitor, { where, ...window }),
  );
  return { ...page, ...(await readChoices(cycleId)) };
}

export async function getListing(request: ApplicationRequest): Promise<ProgramListing> {
  const where = { id: request.programId, cycleId: request.cycleId, withdrawnAt: null };
  const [listing] = await readListings(await admitVisitor(request), { where });
  return found(listing);
}
