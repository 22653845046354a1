// Pages import this file, so it must not reach the database.
import type { Cycle } from "@/generated/prisma/client";

export const ABANDONED = "This cycle was abandoned, so nothing in it can change.";

export interface Abandonment {
  at: Date;
  reason: string;
  hadPublished: boolean;
}

export function abandonmentOf(
  cycle: Pick<Cycle, "abandonedAt" | "abandonReason" | "publishedAt">,
): Abandonment | null {
  const { abandonedAt: at, abandonReason, publishedAt } = cycle;
  return at && { at, reason: abandonReason ?? "", hadPublished: publishedAt !== null };
}

/** What it means for those who took part, on pages and in mail alike. */
export function consequenceOf({ hadPublished }: Pick<Abandonment, "hadPublished">): string {
  return hadPublished
    ? "Its published results are void. No place, offer or letter from it counts, even one that was accepted."
    : "It will have no results, and nobody is placed through it.";
}
