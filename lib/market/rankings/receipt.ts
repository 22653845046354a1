import type { RankingList } from "@/generated/prisma/client";
import { receiptOf } from "@/lib/formats/proofs/members";

/**
 * Of the version that counts, however it was submitted; `null` before any submission. An institution's
 * one list has none, since it counts as the list of each of its programs.
 */
export function listReceipt(list: RankingList): string | null {
  if (list.submittedAt === null || list.sharedById) return null;
  return receiptOf((list.submitted ?? []) as string[][], list.salt);
}
