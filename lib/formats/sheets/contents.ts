import { withEveryField } from "@/lib/matching/every-field";
import type { Applicant, Market, Program } from "@/lib/matching/market";
import type { Contents } from "./reading";

export function toMarket({ applicants, programs, couples, groups }: Contents): Market {
  return withEveryField<Market>({
    applicants: applicants.map(({ id, name, ranking = [], location, traits }) =>
      withEveryField<Applicant>({ id, name, ranking, location, traits }),
    ),
    programs: programs.map((program) =>
      withEveryField<Program>({
        id: program.id,
        name: program.name,
        ranking: program.ranking ?? [],
        location: program.location,
        capacity: program.capacity ?? 0,
        revertsTo: program.revertsTo || undefined,
        reserves: program.reserves,
        lastTie: program.lastTie,
        minimum: program.minimum,
      }),
    ),
    couples: couples.length > 0 ? couples : undefined,
    groups,
  });
}

export function fromMarket({ applicants, programs, couples = [], groups }: Market): Contents {
  return { applicants, programs, couples, staff: [], ...(groups && { groups }) };
}
