import { type IndexedCouple, type Lists, NONE } from "@/lib/matching/indexed-market";

export type Visit = (program: number, applicant: number) => void;

/** Visits each program that an applicant chose, alone or as one of a couple. Those in `order` come first. */
export function visitApplications(
  { start, choice }: Lists,
  couples: readonly IndexedCouple[],
  visit: Visit,
  order: Int32Array = new Int32Array(),
): void {
  const isDone = new Uint8Array(start.length);
  const visitList = (applicant: number): void => {
    if (isDone[applicant]++) return;
    for (let at = start[applicant]; at < start[applicant + 1]; at++) visit(choice[at], applicant);
  };
  order.forEach(visitList);
  for (let applicant = 0; applicant + 1 < start.length; applicant++) visitList(applicant);
  for (const { members, ranking } of couples)
    for (const pair of ranking.flat())
      members.forEach((member, at) => pair[at] !== NONE && visit(pair[at], member));
}
