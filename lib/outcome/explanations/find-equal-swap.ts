import { readEntries } from "@/lib/clearing/proofs/entries";
import type { Ranking } from "@/lib/matching/market";
import type { ObjectiveName } from "@/lib/matching/mechanisms";
import type { Contests, Entrant } from "./read-contests";

/** Each costs the reading of a list. */
const HOLDERS_TRIED = 200;

/** Empty tiers do not count. Being unplaced, or unlisted, comes after every tier. */
function tierOf(ranking: Ranking, code: string | null): number {
  const at = ranking
    .filter((tier) => tier.length > 0)
    .findIndex((tier) => code !== null && tier.includes(code));
  return at < 0 ? Infinity : at;
}

/**
 * Under `best-ranks`, whether the applicant could trade results with someone placed at a program
 * that ranks them both, at no cost to the objective. A trade changes no program's number, so it
 * keeps every limit and minimum, and only the lottery chose between the two. `false` proves nothing.
 */
export async function hasEqualSwap(
  { snapshotId, member, placement: { programCode: own } }: Entrant,
  contests: Contests,
  code: string,
  objective: ObjectiveName | undefined,
): Promise<boolean> {
  const accepted = own === null ? null : new Set(contests.programAt(own).ranking.flat());
  const holders = contests
    .holdersAt(code)
    .map(({ applicantCode }) => applicantCode)
    .filter((holder) => accepted?.has(holder) ?? true)
    .sort()
    .slice(0, HOLDERS_TRIED);
  const [wanted, got] = [tierOf(member.ranking, code), tierOf(member.ranking, own)];
  const entries = await readEntries(snapshotId, "applicants", holders);
  return [...entries.values()].some(({ member: { ranking } }) => {
    const [held, instead] = [tierOf(ranking, code), tierOf(ranking, own)];
    return objective === "total" && own !== null
      ? instead - held === got - wanted
      : held === wanted && instead === got;
  });
}
