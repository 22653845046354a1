// Pages import this file, so it must not reach the database.

import type { Stationery } from "@/lib/core/texts/texts";
import type { OwnPlacement } from "../results/get-own-placement";

/** One person's part of a result letter. */
export interface Letter {
  name: string;
  code: string;
  date: Date | null;
  placement: Extract<OwnPlacement, { status: "placed" | "unplaced" }>;
  /** That of the later round whose letter this is. */
  stationery?: Stationery;
}

/** A browser lays out every page before it prints the first. */
export const LETTERS_AT_ONCE = 500;
