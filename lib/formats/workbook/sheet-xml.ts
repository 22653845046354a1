import { MarketError } from "@/lib/matching/market-error";
import type { Cell, OutputTable, Rows } from "../write-table";

export const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

const LONGEST_CELL = 32_767;
const CHARACTERS_PER_PIECE = 1 << 16;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** XML cannot hold these, or would change them. And _x0041_ stands for A unless its underscore is escaped. */
const NEEDS_ESCAPE = /[&<>"\p{Surrogate}\uFFFE\uFFFF]|(?![\t\n])\p{Cc}|_(?=[xX][\da-fA-F]{4})/gu;

export function escapeText(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    (character) =>
      ENTITIES[character] ??
      `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") +
    String.fromCharCode(65 + (index % 26))
  );
}

/** By the header and the first rows. */
function columnsXml(columns: readonly string[], rows: Rows): string {
  const lengths = columns.map((title) => title.length);
  let left = 200;
  for (const row of rows) {
    lengths.forEach((length, at) => (lengths[at] = Math.max(length, `${row[at] ?? ""}`.length)));
    if (--left === 0) break;
  }
  const each = lengths.map((length, at) => {
    const width = Math.min(60, Math.max(8, length) + 2);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  return each.length > 0 ? `<cols>${each.join("")}</cols>` : "";
}

/** The header is bold and stays in view. Each text is entered in `strings`, and so is never evaluated. */
export function* sheetXml(
  { name, columns, rows }: OutputTable<Rows>,
  strings: Map<string, number>,
): Generator<string> {
  let xml = `${PROLOGUE}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>${columnsXml(columns, rows)}<sheetData>`;
  function endingOf(cell: string | number): string {
    if (Number.isFinite(cell)) return `><v>${cell}</v></c>`;
    const text = String(cell);
    if (text.length > LONGEST_CELL)
      throw new MarketError(
        `A cell holds 32,767 characters, and one in row ${row} of ${name} has more.`,
      );
    let index = strings.get(text);
    if (index === undefined) strings.set(text, (index = strings.size));
    return ` t="s"><v>${index}</v></c>`;
  }
  // A cell often repeats the one above it.
  const above: { opening: string; cell?: Cell; ending?: string }[] = [];
  let row = 0;
  function addRow(cells: readonly Cell[], style: string): void {
    const rest = `${++row}"${style}`;
    xml += `<row r="${row}">`;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] ?? "";
      if (cell === "") continue;
      const column = (above[at] ??= { opening: `<c r="${columnLetters(at)}` });
      if (cell !== column.cell) column.ending = endingOf(cell);
      column.cell = cell;
      xml += column.opening + rest + column.ending;
    }
    xml += "</row>";
  }
  addRow(columns, ' s="1"');
  for (const cells of rows) {
    addRow(cells, "");
    if (xml.length < CHARACTERS_PER_PIECE) continue;
    yield xml;
    xml = "";
  }
  yield `${xml}</sheetData></worksheet>`;
}

export function* stringsXml(strings: ReadonlyMap<string, number>): Generator<string> {
  let xml = `${PROLOGUE}<sst xmlns="${MAIN}" uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) {
    xml += `<si><t${/\s/.test(text) ? ' xml:space="preserve"' : ""}>${escapeText(text)}</t></si>`;
    if (xml.length < CHARACTERS_PER_PIECE) continue;
    yield xml;
    xml = "";
  }
  yield `${xml}</sst>`;
}
