import type { Findings } from "../findings";
import type { View } from "../grids/view";
import type { Party } from "../reading";
import { COLUMN_ROLES, type ColumnRole, isRole } from "../roles";
import { columnLetters } from "../wording";
import type { Heading, Meaning } from "./headings";

/** The roles that answers give to columns, as `column:[FILE:]HEADING`. One that names the file wins. */
export function toldRoles(
  view: View,
  findings: Findings,
  byLetter = true,
): Map<number, ColumnRole> {
  const { name, label, file } = view.grid.source;
  const fold = (text: string): string => text.normalize("NFC").trim().toLowerCase();
  const told = new Map<number, ColumnRole>();
  for (const prefix of view.frame.turned
    ? []
    : ["", ...[file.replace(/\.\w+$/, ""), file, label, name].map((each) => `${each}:`)]) {
    for (const [key, role] of Object.entries(findings.answers)) {
      if (!key.startsWith(`column:${prefix}`) || !isRole(COLUMN_ROLES, role)) continue;
      const wanted = fold(key.slice(`column:${prefix}`.length));
      const headed = view.columns.filter((column) => fold(view.headings[column]) === wanted);
      const lettered = view.columns.filter(
        (column) => wanted === fold(columnLetters(column)) || wanted === `#${column + 1}`,
      );
      for (const column of headed.length > 0 || !byLetter ? headed : lettered) {
        findings.given(key);
        told.set(column, role);
      }
    }
  }
  return told;
}

/** A heading as the guesser would understand it, had it named that role. */
export function meaningOf(role: ColumnRole, { text, position }: Heading): Heading {
  const [, party, field = "id"] = /^(applicant|program)(?:-(.*))?$/.exec(role) ?? [];
  if (party) return { text, party: party as Party, field: field as Meaning };
  const isAside = role === "other" || role === "ignore" || role === "staff-name";
  return { text, position, field: isAside ? "aside" : (role as Meaning) };
}
