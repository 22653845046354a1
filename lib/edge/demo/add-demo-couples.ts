import { draftPairs, pairRankingOf } from "@/lib/market/couples/pairs";
import type { Applicant, Couple } from "@/lib/matching/market";
import { db } from "@/lib/platform/database";

const COUPLES = 4;

/** Among the last applicants, so that the demo's own is free to link. */
export function demoCouples(applicants: readonly Applicant[]): Couple[] {
  return Array.from({ length: COUPLES }, (_, index) => {
    const [first, second] = applicants.slice(-2 * (index + 1));
    const pairs = draftPairs([first.ranking, second.ranking], {
      withUnplaced: true,
      allowTies: true,
    });
    return { members: [first.id, second.id], ranking: pairRankingOf(pairs) };
  });
}

/** The demo's applicant finds an invitation waiting. */
export async function inviteDemoApplicant(
  cycleId: string,
  [own, partner]: readonly Applicant[],
): Promise<void> {
  await db.coupleInvitation.create({
    data: {
      partnerCode: own.id,
      applicant: { connect: { cycleId_code: { cycleId, code: partner.id } } },
    },
  });
}
