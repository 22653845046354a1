// Pages import this file, so it must not reach the database.

import type { OwnPlacement } from "../results/get-own-placement";

/** One person's part of a result letter. */
export interface Letter {
  name: string;
  code: string;
  date: Date | null;
  placement: Extract<OwnPlacement, { status: "placed" | "unplaced" }>;
}

/** A browser lays out every page before it prints the first. */
export const LETTERS_AT_ONCE = 500;

export function letterOf(
  { name, code }: Pick<Letter, "name" | "code">,
  placement: OwnPlacement,
  { publishedAt }: { publishedAt: Date | null },
): Letter | null {
  if (placement.status !== "placed" && placement.status !== "unplaced") return null;
  return { name, code, placement, date: placement.movedAt ?? publishedAt };
}
