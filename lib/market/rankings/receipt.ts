import type { RankingList } from "@/generated/prisma/client";
import { receiptOf } from "@/lib/formats/proofs/members";

/** Of the version that counts, however it was submitted; `null` before any submission. */
export function listReceipt(list: RankingList): string | null {
  if (list.submittedAt === null) return null;
  return receiptOf((list.submitted ?? []) as string[][], list.salt);
}
