import type { Entry, Party } from "@/lib/formats/sheets/reading";
import { examples } from "@/lib/formats/sheets/wording";
import { sameRanking } from "@/lib/market/rankings/list-state";
import type { Ranking } from "@/lib/matching/market";
import { countOf } from "@/lib/matching/counts";
import type { Tally } from "./import-state";
import type { KnownMember } from "./read-known";
import { tallyOf } from "./tally";

export interface PlannedList {
  readonly side: Party;
  readonly code: string;
  readonly ranking: Ranking;
}

/** A market may have them, but a submitted list never does: tiers are numbered by their place in it. */
export function withoutEmptyTiers<Choice>(ranking: Ranking<Choice>): Ranking<Choice> {
  const isFilled = (tier: readonly Choice[]): boolean => tier.length > 0;
  return ranking.every(isFilled) ? ranking : ranking.filter(isFilled);
}

export function compareLists(
  side: Party,
  entries: readonly Entry[],
  before: ReadonlyMap<string, KnownMember>,
  cautions: string[],
): { rows: PlannedList[]; tally: Tally } {
  const rows: PlannedList[] = [];
  const replaced: string[] = [];
  const ownWork: string[] = [];
  let total = 0;
  for (const entry of entries) {
    const { id } = entry;
    const ranking = entry.ranking && withoutEmptyTiers(entry.ranking);
    if (!ranking) continue;
    total++;
    const old = before.get(id);
    // Only imported lists are compared: otherwise previews could test guesses at a confidential one.
    if (old?.listIsImported && sameRanking(old.ranking as string[][], ranking as string[][]))
      continue;
    rows.push({ side, code: id, ranking });
    if (old?.hasOwnWork) ownWork.push(old.name ?? id);
    if (old?.hasOwnWork || old?.ranking) replaced.push(`${old.name}: ranking replaced`);
  }
  if (ownWork.length > 0) {
    cautions.push(
      `This replaces the ranking that ${countOf(ownWork.length, side)} made here: ${examples(ownWork)}.`,
    );
  }
  const subject = side === "applicant" ? "Applicants' rankings" : "Programs' rankings";
  return { rows, tally: tallyOf(subject, total, rows.length - replaced.length, replaced) };
}
