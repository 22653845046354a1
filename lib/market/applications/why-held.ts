import type { RankingList } from "@/generated/prisma/client";
import type { LinkedCouple } from "@/lib/market/couples/own-couple";
import { pairRankingOf, programsIn } from "@/lib/market/couples/pairs";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { draftOf, submittedOf } from "@/lib/market/rankings/stored-list";

/**
 * Every program on an applicant's lists, by code, with why the application cannot be withdrawn.
 * A list enters the match exactly as submitted, so nothing may change it behind its owner.
 */
export function whyHeld(list: RankingList, couple: LinkedCouple | null): Map<string, string> {
  const pairs = couple ? [...submittedOf(couple), ...rankingOf(draftOf(couple))] : [];
  const side = couple?.firstId === list.applicantId ? 0 : 1;
  const held = (codes: string[], why: string): [string, string][] =>
    codes.map((code) => [code, `To withdraw your application, first take ${why}.`]);
  return new Map([
    ...held(programsIn(pairRankingOf(pairs), side), "its pairs off your joint list"),
    ...held(rankingOf(draftOf(list)).flat(), "it off your draft list"),
    ...held(submittedOf(list).flat(), "it off your submitted list and submit again"),
  ]);
}
