import type { Side } from "../reading";

/** How a table lays out rankings. */
export type Layout =
  /** One row for each rank: ranker, choice, number. */
  | "pairs"
  /** One row for each ranker, with choice columns or the whole list in a cell. */
  | "rows"
  /** The same without a header. */
  | "bare-rows"
  /** One column for each ranker. */
  | "columns"
  | "matrix";

export type Shape =
  | { kind: "ignore" | "staff" | "couples" | "exam-scores" }
  | { kind: "roster"; side: Side }
  | { kind: "rankings"; side: Side; layout: Layout };
