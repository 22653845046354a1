import { NONE } from "@/lib/matching/indexed-market";
import { COLUMN_ROLES } from "../roles";
import { columnLetters, quote } from "../wording";
import type { Directory } from "./directory";
import { readMembers } from "./read-members";
import { resolve } from "./resolve";
import type { Table } from "./table";

/** The party's members in the table: down its side, or across the top of a matrix. */
export function membersIn(table: Table, members: Directory): Int32Array {
  const { layout, columns } = table.reading;
  if (layout !== "matrix" || table.rowParty === members.party)
    return readMembers(table, members, layout === "rows" && !members.closed);
  if (table.members[members.party]) return table.members[members.party] as Int32Array;
  const heads = new Map<number, number>();
  const found = Int32Array.from(columns, ({ member: text, role }, column) => {
    if (text === undefined || !COLUMN_ROLES[role].by) return NONE;
    table.used.add(column);
    if (members.closed && !members.has(text) && !table.reading.byNumber) {
      const { cause, suggestion } = members.whyUnknown(text);
      if (members.known.length > 0) members.strangers.add(text);
      table.refuseColumn(column, cause, suggestion);
      return NONE;
    }
    const member = resolve(members, text, table, table.view.header, column);
    const first = heads.get(member);
    if (first === undefined || member === NONE) heads.set(member, column);
    else table.refuseColumn(column, `${quote(text)} already heads column ${columnLetters(first)}.`);
    return first === undefined ? member : NONE;
  });
  return (table.members[members.party] = found);
}
