import { type Field, readHeading } from "./headings";

const NAMES_SOMEONE = new Set<Field | undefined>(["who", "id", "name", "email", "institution"]);

/** The first row that names two known columns or heads a matrix, or else the first that is no title. */
export function findHeader(rows: readonly string[][], filled: readonly number[]): number {
  const top = filled.slice(0, 20);
  const widths = top.map((row) => rows[row].filter(Boolean).length);
  const headings = top.map((row) => rows[row].slice(0, 100).filter(Boolean).map(readHeading));
  const named = headings.findIndex((row) => {
    const known = row.filter(({ field }) => field && field !== "aside");
    const meanings = new Set(known.map(({ field, side }) => `${field} ${side}`));
    return meanings.size >= 2 && known.some(({ field }) => NAMES_SOMEONE.has(field));
  });
  if (named >= 0) return top[named];

  const widest = Math.max(...widths);
  const matrix = headings.findIndex((row, at) => row[0]?.field === "who" && widths[at] === widest);
  if (matrix >= 0 && matrix === widths.indexOf(widest)) return top[matrix];

  const isRagged = new Set(widths.filter((width) => width > 2)).size > 1;
  const wide = widths.findIndex((width, at) => {
    if (widest === 1) return NAMES_SOMEONE.has(headings[at][0]?.field);
    // A matrix may leave its corner empty, and lists without a header have any length.
    if (width === widest || (width === widest - 1 && rows[top[at]][0] === "")) return true;
    const isTitle = width === 1 || top[at + 1] !== top[at] + 1 || /:$/.test(rows[top[at]][0]);
    return !isTitle && (isRagged || width > 2);
  });
  return top[Math.max(0, wide)] ?? -1;
}
