import type { Market } from "@/lib/matching/market";
import type { Assignment } from "@/lib/matching/result";

/** First come, first served: each applicant in turn takes the best free seat that would have them. */
export function matchGreedily({ applicants, programs }: Market): Assignment[] {
  const free = new Map(programs.map(({ id, capacity }) => [id, capacity]));
  const accepts = new Map(programs.map(({ id, ranking }) => [id, new Set(ranking.flat())]));
  return applicants.map(({ id, ranking }) => {
    const program = ranking
      .flat()
      .find((choice) => free.get(choice) && accepts.get(choice)?.has(id));
    if (program) free.set(program, free.get(program)! - 1);
    return { applicant: id, program: program ?? null };
  });
}
