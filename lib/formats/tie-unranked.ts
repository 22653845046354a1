import { type IndexedMarket, NONE } from "@/lib/matching/indexed-market";
import { visitApplications } from "./sheets/read/applications";
import { Ranks } from "./sheets/read/ranks";

/** The market in which each program with an empty list takes all who chose it, as tied. */
export function tieUnrankedPrograms(market: IndexedMarket): IndexedMarket {
  const { applicants, programs, couples } = market;
  const { start, choice, tier } = programs;
  const ranks = new Ranks();
  for (let program = 0; program + 1 < start.length; program++)
    for (let at = start[program]; at < start[program + 1]; at++)
      ranks.add(program, choice[at], tier[at], NONE);
  visitApplications(applicants, couples, (program, applicant) => {
    if (start[program] === start[program + 1]) ranks.add(program, applicant, 0, NONE);
  });
  const lists = ranks.toLists(programs.ids.length, applicants.ids.length, () => {});
  return {
    ...market,
    programs: { ...programs, start: lists.start, choice: lists.choice, tier: lists.tier },
  };
}
