import type { Applicant, Cycle, RankingList } from "@/generated/prisma/client";
import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { sayIn } from "@/lib/core/cycles/say";
import { describeRule, type RuleInWords } from "@/lib/core/fields/describe-rule";
import { readSeatsSince } from "@/lib/core/offers/seats-since";
import { readProspects, warningOf } from "@/lib/market/choice/read-prospects";
import { coupleOf } from "@/lib/market/couples/own-couple";
import type { ShownFigure } from "@/lib/market/figures/past-figure";
import { readPublishedFigures } from "@/lib/market/figures/published-figures";
import { admitToList } from "@/lib/market/rankings/access";
import { among, readCandidates } from "@/lib/market/rankings/read-candidates";
import { draftOf } from "@/lib/market/rankings/stored-list";
import { readSeatWords } from "@/lib/market/seats/read-seat-words";
import { db, type Prisma } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { whyHeld } from "./why-held";

export interface ProgramListing {
  id: string;
  name: string;
  institution: string;
  city: string;
  description: string;
  /** With the seats that the office has added since the match. */
  capacity: number;
  applied: boolean;
  /** Absent where it ranks by hand. */
  rule?: RuleInWords;
  ineligible?: string;
  /** Its reserved seats, limits, last-tie rule and minimum, in words. */
  seatRules: string[];
  /** Only where ranking it is applying to it: whether the draft ranks it. */
  isOnDraft?: boolean;
  /** Why the application cannot be withdrawn. */
  whyHeld?: string;
  /** The draft is as long as the cycle allows. */
  isListFull: boolean;
  past?: ShownFigure;
}

/** An applicant who looks through the programs. */
export interface Visitor {
  applicant: Applicant;
  cycle: Omit<Cycle, "seed">;
  list: RankingList;
  held: Map<string, string>;
}

export async function admitVisitor({ actor, cycleId }: CycleRequest): Promise<Visitor> {
  const { cycle, ...applicant } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      include: { cycle: { omit: { seed: true } } },
    }),
  );
  const { id } = await admitToList(actor, { applicantId: applicant.id });
  const list = await db.rankingList.findUniqueOrThrow({ where: { id } });
  return { applicant, cycle, list, held: whyHeld(list, await coupleOf(db, applicant.id)) };
}

export async function readListings(
  { applicant, cycle, list, held }: Visitor,
  which: Pick<Prisma.ProgramFindManyArgs, "where" | "skip" | "take">,
): Promise<ProgramListing[]> {
  const programs = await db.program.findMany({
    ...which,
    orderBy: [{ name: "asc" }, { institution: { name: "asc" } }, { code: "asc" }],
    include: { institution: true, applications: { where: { applicantId: applicant.id } } },
  });
  const codes = programs.map(({ code }) => code);
  const prospects = await readProspects(db, applicant, codes);
  const seatRules = await readSeatWords(db, programs);
  const since = await readSeatsSince(db, cycle, codes);
  const figures = await readPublishedFigures(db, cycle.id, codes);
  const drafted = draftOf(list).flatMap(({ members }) => members);
  const limit = cycle.applicantListLimit ?? Infinity;
  const isListFull =
    drafted.length >= limit &&
    drafted.filter(among(await readCandidates(db, list, drafted))).length >= limit;
  const say = sayIn(cycle);
  return programs.map(({ id, code, name, city, description, ...program }) => {
    const [prospect, why] = [prospects.get(code), held.get(code)];
    return {
      ...{ id, name, city, description, isListFull },
      capacity: program.capacity + (since.get(code)?.added ?? 0),
      institution: program.institution.name,
      applied: program.applications.length > 0,
      isOnDraft: prospect && drafted.includes(code),
      whyHeld: why && say(why),
      rule: prospect && describeRule(prospect.selection, prospect.fields),
      seatRules: seatRules.get(code) ?? [],
      ineligible: warningOf(prospect),
      past: figures.get(code),
    };
  });
}
