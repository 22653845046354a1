// Pages import this file, so it must not reach the database.

import type { PlaceStatus } from "./present-places";

/** In the office's words, for its pages and exports. */
export const STATUS_WORDS: Readonly<Record<PlaceStatus, string>> = {
  offered: "Not answered yet",
  waiting: "Holding and waiting",
  accepted: "Accepted",
  placed: "Placed",
  "placed-by-hand": "Exception: placed by hand",
  unplaced: "Unplaced",
  declined: "Declined",
  released: "Exception: released from a place",
};

export const statusNames = Object.keys(STATUS_WORDS) as PlaceStatus[];
