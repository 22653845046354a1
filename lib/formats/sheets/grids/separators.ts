import { type ByteSource, bytesOf, partOf } from "@/lib/formats/scan/source";
import { textOf } from "@/lib/formats/utf8";
import { readHeading } from "../guess/headings";

const SEPARATORS = { tabs: "\t", semicolons: ";", commas: ",", bars: "|", spaces: " " };
const CONTROL_Z = 0x1a;

/** What separates a text's cells, and the text without a `sep=` line or an end mark. Without a `fileName`, spaces never do. */
export function findSeparator(
  whole: ByteSource,
  fileName: string | false,
  told?: string,
): { bytes: ByteSource; separator: number; described: string } {
  const start = textOf(whole, 0, Math.min(whole.length, 100_000));
  const [line = "", declared] = /^"?sep=([\t -~])"?[,;\t]*(?=[\r\n])/i.exec(start) ?? [];
  const named = Object.entries(SEPARATORS);
  const text = named.find(([name]) => name === told)?.[1] ?? declared ?? detect(start, fileName);
  // MS-DOS programs end a file with Ctrl-Z.
  const [last] = bytesOf(whole, Math.max(0, whole.length - 1));
  return {
    bytes: partOf(whole, line.length, whole.length - (last === CONTROL_Z ? 1 : 0)),
    separator: text.charCodeAt(0),
    described: named.find(([, other]) => other === text)?.[0] ?? `"${text}"`,
  };
}

/** The one that occurs in most lines; commas lose a tie, since they also occur in names and numbers. */
function detect(start: string, fileName: string | false): string {
  const lines = start
    .replace(/"[^"]*"/g, "q")
    .split(/[\r\n]+/, 200)
    .filter((line) => line.trim() !== "");
  let best = { separator: "", score: 0 };
  for (const separator of "\t;,|") {
    const counts = lines.map((line) => line.split(separator).length - 1).filter(Boolean);
    // A header has the separator too, so one missing from the top lines is part of the data.
    const atTop = lines.slice(0, 10).some((line) => line.includes(separator));
    const regular = counts.every((amount) => amount === counts[0]);
    const score = atTop ? counts.length + (regular ? 0.5 : 0) : 0;
    if (score > best.score) best = { separator, score };
  }
  return best.separator || (fileName && spacesSeparate(lines, fileName) ? " " : ",");
}

/** "s1 p1 p2" is three cells, but "Ana Ruiz" and "Student 1" are one. */
function spacesSeparate(lines: readonly string[], fileName: string): boolean {
  const rows = lines.map((line) => line.trim().split(/\s+/)).filter((words) => words.length > 1);
  if (rows.length <= lines.length / 2 || !lines[0].trim().includes(" ")) return false;
  const leads = new Set(rows.map(([first]) => first));
  if (leads.size <= rows.length / 2 && rows.every((words) => words.length === 2)) return false;
  const numbered = rows.filter((words) => words.some((word) => /\d/.test(word)));
  if (numbered.length >= rows.length / 2) return true;
  return /\.txt$/i.test(fileName) && !/^(name|id)$/.test(readHeading(lines[0]).field ?? "");
}
