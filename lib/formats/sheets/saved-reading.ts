import { z } from "zod";
import { MarketError } from "@/lib/matching/market-error";
import { decodeText } from "../decode-text";
import { parseJson } from "../parse-json";
import { inFile, type InputFile } from "../parse-market";
import type { Reading } from "./reading";
import { COLUMN_ROLES, LAYOUTS, TABLE_ROLES } from "./roles";

const VERSION = 1;

const oneOf = <Name extends string>(table: Record<Name, unknown>): z.ZodType<Name> =>
  z.enum(Object.keys(table) as [Name, ...Name[]]);
const place = z.int().min(1).max(1_000_000);

const savedReading = z.strictObject({
  version: z.literal(VERSION),
  answers: z.record(z.string(), z.string()),
  tables: z.array(
    z.strictObject({
      name: z.string(),
      holds: oneOf(TABLE_ROLES),
      layout: oneOf(LAYOUTS),
      headerRows: z.array(place).max(2),
      firstRow: place,
      turned: z.boolean().optional(),
      labelColumn: place.optional(),
      byNumber: z.boolean().optional(),
      columns: z.array(
        z.strictObject({
          heading: z.string(),
          role: oneOf(COLUMN_ROLES),
          key: z.boolean().optional(),
          position: z.number().optional(),
          member: z.string().optional(),
        }),
      ),
    }),
  ),
});

/** Totals and remarks are in other rows next time, so they are looked for afresh. */
export function writeReading({ tables, answers }: Reading): string {
  const kept = tables.map((table) => ({ ...table, skippedRows: undefined }));
  return `${JSON.stringify({ version: VERSION, answers, tables: kept }, null, 2)}\n`;
}

export function parseReading({ name, bytes }: InputFile): Reading {
  return inFile(name, () => {
    const { data, error } = savedReading.safeParse(parseJson(decodeText(bytes).text));
    if (data) return data;
    const [{ path, message }] = error.issues;
    throw new MarketError(`not a saved reading: ${path.join(".") || "the file"}: ${message}.`);
  });
}
