import type { Prisma } from "@/lib/platform/database";

/** How far a list has got. It says nothing of what is on it. */
export type ListStatus = "not-started" | "draft" | "submitted" | "edited";

export const LIST_STATUS_COLUMNS = { select: { submittedAt: true, edited: true } } as const;

export function listStatusOf(
  list: Prisma.RankingListGetPayload<typeof LIST_STATUS_COLUMNS> | null,
): ListStatus {
  if (list?.submittedAt) return list.edited ? "edited" : "submitted";
  return list?.edited ? "draft" : "not-started";
}

export function isSubmitted(status: ListStatus): boolean {
  return status === "submitted" || status === "edited";
}
