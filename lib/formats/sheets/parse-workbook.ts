import { unzipSync, zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { type Allowance, UnreadableFile } from "./limits";

const DAMAGED = "This workbook is damaged. Open it in a spreadsheet program and save it again.";

export async function parseWorkbook(
  bytes: Uint8Array,
  allowance: Allowance,
): Promise<{ name: string; rows: string[][] }[]> {
  try {
    const parts = unpack(bytes, allowance);
    for (const [path, xml] of Object.entries(parts)) parts[path] = vetCells(xml, allowance);
    // The library unpacks without limits, so it gets the vetted parts, stored as they are.
    const vetted = zipSync(parts, { level: 0 });
    const sheets = await readExcelFile(vetted.buffer as ArrayBuffer, { parseNumber: numberText });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(cellText)),
    }));
  } catch (error) {
    throw error instanceof UnreadableFile ? error : new UnreadableFile(DAMAGED);
  }
}

function unpack(bytes: Uint8Array, allowance: Allowance): Record<string, Uint8Array> {
  const wanted = (name: string): boolean => /\.(xml|rels)$/.test(name);
  let isWorkbook = false;
  // The first pass only reads the directory. Nothing unpacks to more than it declares there.
  unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!wanted(name)) return false;
      if (size > originalSize * 1.1 + 256) throw new UnreadableFile(DAMAGED);
      allowance.spend("unpackedBytes", originalSize);
      isWorkbook ||= name === "xl/workbook.xml";
      return false;
    },
  });
  if (!isWorkbook) {
    throw new UnreadableFile(
      "This is not an .xlsx workbook. Save it as .xlsx or CSV, or unzip it.",
    );
  }
  return unzipSync(bytes, { filter: ({ name }) => wanted(name) });
}

/**
 * The library fills the whole used range with cells, so that is measured first. It also reads
 * #REF! and its kin as empty, which would mean "unranked", so they are turned into text.
 */
function vetCells(part: Uint8Array, allowance: Allowance): Uint8Array {
  const xml = Buffer.from(part.buffer, part.byteOffset, part.byteLength).toString("latin1");
  let rows = 0;
  let columns = 0;
  const address = /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Z]*)(\d+)["'][^<>]*>/g;
  for (let match; (match = address.exec(xml));) {
    const [tag, letters, row] = match;
    rows = Math.max(rows, Number(row));
    if (tag.endsWith("/>")) continue;
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
    columns = Math.max(columns, column);
  }
  allowance.spend("rows", rows);
  allowance.spend("cells", rows * columns);
  if (!xml.includes(' t="e"')) return part;
  return Buffer.from(xml.replace(/(<(?:\w+:)?c\s[^<>]*t=)"e"/g, '$1"str"'), "latin1");
}

/** Workbooks store 0.1 as 0.10000000000000001 and 100000 as 1E5. Long ids keep every digit. */
function numberText(stored: string): string {
  return /^\d+$/.test(stored) ? stored : String(Number(stored));
}

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "#DATE!";
  return value === null ? "" : String(value);
}
