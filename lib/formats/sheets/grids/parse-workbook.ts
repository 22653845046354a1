import { posix } from "node:path";
import { unzipSync } from "fflate";
import { type Allowance, UnreadableFile } from "../limits";
import { type NumberFormat, readFormats } from "./number-formats";
import { type Attributes, walkXml } from "./walk-xml";

/*
 * read-excel-file does not serve here: it unpacks without a limit, reads #REF! as an empty cell,
 * which would mean "unranked", loses the zeros of 007, and fails on a sheet of 600,000 rows.
 */

const DAMAGED = "This workbook is damaged. Open it in a spreadsheet program and save it again.";

export interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly rows: string[][];
}

export function parseWorkbook(bytes: Uint8Array, allowance: Allowance): Worksheet[] {
  try {
    const parts = unpack(bytes, allowance);
    const links = elements(parts.get("xl/_rels/workbook.xml.rels"), "Relationship");
    const linked = (isIt: (link: Attributes) => unknown): Uint8Array | undefined => {
      const target = links.find(isIt)?.Target ?? "";
      return parts.get(partName(/^[\\/]/.test(target) ? target : `xl/${target}`));
    };
    const strings = readStrings(linked(({ Type }) => Type?.endsWith("/sharedStrings")));
    const [settings] = elements(parts.get("xl/workbook.xml"), "workbookPr");
    const dayOf1970 = /^(1|true)$/.test(settings?.date1904 ?? "") ? 24_107 : 25_569;
    const styles = linked(({ Type }) => Type?.endsWith("/styles"));
    const formats = readFormats(styles, dayOf1970);
    return elements(parts.get("xl/workbook.xml"), "sheet").map((sheet) => {
      const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
      const part = linked(({ Id }) => Id === id);
      if (!part) throw new UnreadableFile(DAMAGED);
      allowance.spend("sheets", 1);
      const hidden = /hidden/i.test(sheet.state ?? "");
      return {
        name: sheet.name ?? "",
        hidden,
        rows: hidden ? [] : readRows(part, strings, formats, allowance),
      };
    });
  } catch (error) {
    throw error instanceof UnreadableFile ? error : new UnreadableFile(DAMAGED);
  }
}

/** Part names ignore case, and some programs write them with backslashes. */
function partName(path: string): string {
  return posix.join("/", path.replaceAll("\\", "/")).slice(1).toLowerCase();
}

function unpack(bytes: Uint8Array, allowance: Allowance): Map<string, Uint8Array> {
  const wanted = (name: string): boolean => /\.(xml|rels)$/i.test(name);
  let isWorkbook = false;
  // The first pass only reads the directory. Nothing unpacks to more than it declares there.
  unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!wanted(name)) return false;
      if (size > originalSize * 1.1 + 256) throw new UnreadableFile(DAMAGED);
      allowance.spend("unpackedBytes", originalSize);
      isWorkbook ||= partName(name) === "xl/workbook.xml";
      return false;
    },
  });
  if (!isWorkbook) {
    throw new UnreadableFile(
      "This is not an .xlsx workbook. Save it as .xlsx or CSV, or unzip it.",
    );
  }
  const parts = Object.entries(unzipSync(bytes, { filter: ({ name }) => wanted(name) }));
  return new Map(parts.map(([name, part]) => [partName(name), part]));
}

function elements(part: Uint8Array | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(part, { open: (name, attributes) => name === wanted && found.push(attributes()) });
  return found;
}

/** Gathers a text's runs, without the pronunciation guides that Japanese Excel adds. */
class RichText {
  private runs: string[] = [];

  close(name: string, text: string): void {
    if (name === "t") this.runs.push(text);
    else if (name === "rPh") this.runs.pop();
  }

  take(): string {
    const text = this.runs.join("");
    this.runs = [];
    return unescapeText(text);
  }
}

function unescapeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(part, {
    close: (name, text) => (name === "si" ? strings.push(rich.take()) : rich.close(name, text)),
  });
  return strings;
}

function readRows(
  part: Uint8Array,
  strings: readonly string[],
  formats: readonly NumberFormat[],
  allowance: Allowance,
): string[][] {
  const rows: string[][] = [];
  const rich = new RichText();
  let [row, column] = [0, 0];
  let cell: Attributes = {};
  let value: string | undefined;

  const put = (text: string): void => {
    if (text === "") return;
    allowance.spend("rows", Math.max(0, row - rows.length));
    while (rows.length < row) rows.push([]);
    const cells = rows[row - 1];
    allowance.spend("cells", Math.max(1, column - cells.length));
    while (cells.length < column - 1) cells.push("");
    cells[column - 1] = text;
  };
  walkXml(part, {
    open(name, attributes) {
      if (name === "row") {
        row = Number(attributes().r ?? row + 1);
        column = 0;
      } else if (name === "c") {
        cell = attributes();
        column = cell.r === undefined ? column + 1 : columnNumber(cell.r);
        value = undefined;
      } else if (name === "mergeCell") {
        // A cell merged downwards stands for each of its rows: a ranker's choices, or one tier's members.
        const [, letters, top, bottom] =
          /^([A-Z]+)(\d+):\1(\d+)$/.exec(attributes().ref ?? "") ?? [];
        if (!letters) return;
        column = columnNumber(letters);
        const text = rows[Number(top) - 1]?.[column - 1] ?? "";
        const last = text === "" ? 0 : Math.min(Number(bottom), rows.length);
        for (row = Number(top) + 1; row <= last; row++) put(text);
      }
    },
    close(name, text) {
      if (name === "v") value = text === "" && cell.t !== "str" ? value : text;
      // A formula whose result was never stored must not pass for an empty cell.
      else if (name === "f") value = `=${text}`;
      else if (name !== "c") rich.close(name, text);
      else if (cell.t === "inlineStr") put(rich.take());
      else if (value !== undefined) put(cellText(value, cell, strings, formats));
    },
  });
  return rows;
}

function columnNumber(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++)
    column = column * 26 + address.charCodeAt(at) - 64;
  return column;
}

function cellText(
  value: string,
  { t: type = "n", s: style }: Attributes,
  strings: readonly string[],
  formats: readonly NumberFormat[],
): string {
  if (type === "s") return strings[Number(value)].toString();
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || value[0] === "=") return unescapeText(value);
  // 0.1 may be stored as 0.10000000000000001, and 100000 as 1E5. Long ids keep every digit.
  const text = /^\d+$/.test(value) ? value : String(Number(value));
  return formats[Number(style ?? 0)]?.(text) ?? text;
}
