import type { Prisma } from "@/lib/platform/database";

/** How far a list has got, and nothing of what is on it. `overtaken`: someone has applied since. */
export type ListStatus = "not-started" | "draft" | "submitted" | "edited" | "overtaken" | "by-rule";

/** Withdrawal is shown in place of the list's status. */
export const LIST_STANDING_WORDS: Readonly<Record<ListStatus | "withdrawn", string>> = {
  "not-started": "Not started",
  draft: "Draft, not submitted",
  submitted: "Submitted",
  edited: "Submitted, edited since",
  overtaken: "Submitted, new applicants since",
  "by-rule": "By rule",
  withdrawn: "Withdrawn",
};

export const LIST_STATUS_COLUMNS = { select: { submittedAt: true, edited: true } } as const;

export function listStatusOf(
  list: Prisma.RankingListGetPayload<typeof LIST_STATUS_COLUMNS> | null,
): ListStatus {
  if (list?.submittedAt) return list.edited ? "edited" : "submitted";
  return list?.edited ? "draft" : "not-started";
}

const JOINT_COLUMNS = {
  select: { ...LIST_STATUS_COLUMNS.select, separation: true, counts: true },
} as const;

export const APPLICANT_LIST_COLUMNS = {
  list: LIST_STATUS_COLUMNS,
  firstOf: JOINT_COLUMNS,
  secondOf: JOINT_COLUMNS,
} as const;

/** The joint list once both have submitted one, and until then the applicant's own. */
export function listThatCounts(
  lists: Prisma.ApplicantGetPayload<{ select: typeof APPLICANT_LIST_COLUMNS }>,
): Prisma.RankingListGetPayload<typeof LIST_STATUS_COLUMNS> | null {
  const joint = lists.firstOf ?? lists.secondOf;
  return joint?.counts ? joint : lists.list;
}

export function isSubmitted(status: ListStatus): boolean {
  return status !== "not-started" && status !== "draft";
}
