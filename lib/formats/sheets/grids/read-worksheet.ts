import type { Allowance } from "../limits";
import type { Cells } from "./grid";
import type { NumberFormat } from "./number-formats";
import { detached, SheetCells } from "./sheet-cells";
import type { ZippedFile } from "./unzip";
import { LONGEST_PIECE, walkXml } from "./walk-xml";

/** What a workbook's sheets share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly allowance: Allowance;
}

/** Gathers a text's runs, without the pronunciation guides that Japanese Excel adds. */
class RichText {
  private earlier = "";
  private last = "";

  close(name: string, text: string): void {
    if (name === "rPh") this.last = "";
    if (name !== "t") return;
    [this.earlier, this.last] = [this.earlier + this.last, text];
    if (this.earlier.length > LONGEST_PIECE) throw new Error("Too long a text.");
  }

  take(): string {
    const text = this.earlier + this.last;
    this.earlier = this.last = "";
    return unescapeText(text);
  }
}

export function unescapeText(text: string): string {
  if (!text.includes("_")) return text;
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

export async function readStrings(
  part: ZippedFile | undefined,
  allowance: Allowance,
): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await walkXml(part, {
    close(name, text) {
      if (name !== "si") return rich.close(name, text);
      allowance.check("texts", strings.push(detached(rich.take())));
    },
  });
  return strings;
}

export async function readWorksheet(
  part: ZippedFile,
  { strings, formats, allowance }: Shared,
): Promise<Cells> {
  const cells = new SheetCells(allowance);
  const sharedCodes = new Int32Array(strings.length);
  const merges: number[] = [];
  const rich = new RichText();
  let [row, column] = [0, 0];
  let type: string | undefined;
  let style: string | undefined;
  let value: string | undefined;

  function codeOf(value: string): number {
    if (type !== "s") return cells.codeOf(cellText(value, type, formats[Number(style ?? 0)]));
    const index = Number(value);
    if (sharedCodes[index] === undefined) throw new Error("No such text.");
    return (sharedCodes[index] ||= cells.codeOf(strings[index]));
  }

  await walkXml(part, {
    open(name, attributes) {
      if (name === "c") {
        const address = attributes.get("r");
        column = address === undefined ? column + 1 : columnNumber(address);
        type = attributes.get("t");
        style = attributes.get("s");
        value = undefined;
      } else if (name === "row") {
        row = Number(attributes.get("r") ?? row + 1);
        column = 0;
      } else if (name === "mergeCell") {
        const [, letters, top, bottom] =
          /^([A-Z]+)(\d+):\1(\d+)$/.exec(attributes.get("ref") ?? "") ?? [];
        if (letters)
          allowance.check(
            "cells",
            merges.push(columnNumber(letters), Number(top), Number(bottom)) / 3,
          );
      }
    },
    close(name, text) {
      if (name === "v") value = text === "" && type !== "str" ? value : text;
      // A formula whose result was never stored must not pass for an empty cell.
      else if (name === "f") value = `=${text}`;
      else if (name !== "c") rich.close(name, text);
      else if (type === "inlineStr") cells.put(row, column, cells.codeOf(rich.take()));
      else if (value !== undefined) cells.put(row, column, codeOf(value));
    },
  });
  if (merges.length > 0) fillMerges(cells, merges);
  return cells.finish();
}

/** A cell merged downwards stands for each of its rows: a ranker's choices, or one tier's members. */
function fillMerges(cells: SheetCells, merges: readonly number[]): void {
  const { codes, starts } = cells.finish();
  for (let at = 0; at < merges.length; at += 3) {
    const [column, top, bottom] = merges.slice(at, at + 3);
    const place = starts[top - 1] + column - 1;
    const code = place < starts[top] ? codes[place] : 0;
    const last = code === 0 ? 0 : Math.min(bottom, starts.length - 1);
    for (let row = top + 1; row <= last; row++) cells.put(row, column, code);
  }
}

function columnNumber(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++)
    column = column * 26 + address.charCodeAt(at) - 64;
  return column;
}

function cellText(value: string, type = "n", format: NumberFormat): string {
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || value[0] === "=") return unescapeText(value);
  // 0.1 may be stored as 0.10000000000000001, and 100000 as 1E5. Long ids keep every digit.
  const text = /^\d+$/.test(value) ? value : String(Number(value));
  return format?.(text) ?? text;
}
