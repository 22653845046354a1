import type { Market } from "@/lib/matching/market";
import { refuseAdmissionRules } from "../refuse-admission-rules";
import type { Contents, Entry } from "./reading";

function shared({ id, name, location, ranking = [] }: Entry): Market["applicants"][number] {
  return { id, ...(name !== undefined && { name }), ranking, ...(location && { location }) };
}

export function toMarket({ applicants, programs, couples }: Contents): Market {
  return {
    applicants: applicants.map(shared),
    programs: programs.map((program) => ({
      ...shared(program),
      capacity: program.capacity ?? 0,
      ...(program.revertsTo && { revertsTo: program.revertsTo }),
    })),
    ...(couples.length > 0 && { couples }),
  };
}

export function fromMarket(market: Market): Contents {
  refuseAdmissionRules(market);
  const { applicants, programs, couples = [] } = market;
  return { applicants, programs, couples, staff: [] };
}
