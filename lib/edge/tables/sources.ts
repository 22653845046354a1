import { z } from "zod";
import { optionalText } from "@/lib/platform/fields";
import type { TableName } from "./read-table";

/** Which table, for the server to read it again. */
export interface TableSource {
  table: TableName;
  /** The id of its cycle, institution or program. */
  of?: string;
  /** The field, for results by field; the program, for its roster. */
  part?: string;
}

const NO_SELECTION = "That is not a selection. Reload the page.";

const MOST_PICKED = 5_000;

export const selectionInput = z.object(
  {
    table: z.string(NO_SELECTION),
    part: optionalText(60).optional(),
    /** The table's search and filters, as in its address. */
    address: optionalText(20_000),
    /** How many rows the person saw selected. */
    count: z.int(NO_SELECTION).min(1, NO_SELECTION),
    /** Absent for every row that matches. */
    keys: z
      .array(optionalText(500), NO_SELECTION)
      .max(MOST_PICKED, "Tick at most 5,000 rows, or filter the table and select all.")
      .optional(),
  },
  NO_SELECTION,
);

export type Selection = z.infer<typeof selectionInput>;
