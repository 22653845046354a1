import type { Side } from "../reading";
import { sideOf, wordsOf } from "../tables/headings";
import type { Table } from "../tables/table";

/** The side that a file's name is about: "student_preference", or "ranked by programs". */
export function sideInName(name: string): Side | undefined {
  const words = wordsOf(name.replace(/^.*, sheet /, ""));
  return words
    .slice(words.indexOf("by") + 1)
    .map(sideOf)
    .find(Boolean);
}

export function mentions(table: Table, pattern: RegExp): boolean {
  return wordsOf(table.name).some((word) => pattern.test(word));
}
