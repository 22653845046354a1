import { NONE } from "@/lib/matching/indexed-market";
import { isNothing } from "../cells/numbers";
import { splitList, splitTie } from "../cells/split-list";
import { otherParty, type Party } from "../reading";
import { COLUMN_ROLES, type Layout, TABLE_ROLES } from "../roles";
import { columnLetters, examples, quote } from "../wording";
import type { Directories, Directory } from "./directory";
import type { Ranks } from "./ranks";
import { readMembers } from "./read-members";
import { BLANK, type Scale, settleScale } from "./read-numbers";
import { isMissing, resolve } from "./resolve";
import type { Table } from "./table";

/** Adds a party's ranks in the table to `ranks`. Gives their scale, if they come with numbers. */
type LayoutReader = (
  table: Table,
  party: Party,
  directories: Directories,
  ranks: Ranks,
) => Scale | undefined;

export const LAYOUT_READERS: Record<Layout, LayoutReader> = {
  rows: readRows,
  pairs: readPairs,
  matrix: readMatrix,
};

/** What a form's menu offers to those who have run out of choices. */
const NO_CHOICE =
  /^(no (further |other )?(preference|choice)|not applicable|none of (these|the above))$/i;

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

function readRows(table: Table, party: Party, directories: Directories, ranks: Ranks): undefined {
  const { body, grid, reading, view } = table;
  const choices = directories[otherParty(party)];
  const owners = membersIn(table, directories[party]);
  const columns = table.findAll((role) => role === "choice" || role === "list");
  for (const column of columns) table.used.add(column);
  if (columns.length === 0 && body.length > 0) {
    const advice = 'Head them "Choice 1", "Choice 2" and so on.';
    table.problem(view.header, undefined, "No column holds choices.", advice);
  }
  // Brackets around every list are Python's. Around only some, they enclose a tie.
  const isBracketed = table
    .findAll("list")
    .every((column) =>
      view
        .distinct([column])
        .every((code) => isNothing(grid.texts[code]) || /^\[.*\]$/s.test(grid.texts[code])),
    );
  const positions = columns.map((column) => reading.columns[column].position ?? column);
  // Most cells name one member, who is looked up once: this holds their number, plus one.
  const named = new Int32Array(grid.texts.length);

  ranks.reserve(grid.codes.length);
  for (let at = 0; at < body.length; at++) {
    const [row, owner] = [body[at], owners[at]];
    for (let index = 0; owner !== NONE && index < columns.length; index++) {
      const column = columns[index];
      const code = grid.code(row, column);
      if (code === 0) continue;
      const cell = grid.texts[code];
      const member = (named[code] ||= choices.find(cell) + 1) - 1;
      if (member !== NONE) ranks.add(owner, member, positions[index], row);
      if (member !== NONE || isNothing(cell) || NO_CHOICE.test(cell)) continue;
      const tiers =
        reading.columns[column].role === "list"
          ? splitList(cell, choices.has, isBracketed)
          : [splitTie(cell, choices.has)];
      if (!tiers) {
 table.problem(row, column, `The brackets in ${quote(cell)} do not pair up.`);
 continue;
}
      for (const [level, tier] of tiers.entries()) {
        for (const text of tier) {
          const choice = resolve(choices, text, table, row, column);
          if (choice !== NONE)
            ranks.add(owner, choice, positions[index] + level / tiers.length, row);
        }
      }
    }
  }
}

function readPairs(
  table: Table,
  party: Party,
  directories: Directories,
  ranks: Ranks,
): Scale | undefined {
  const { body, account } = table;
  const other = otherParty(party);
  const [owners, choices] = [party, other].map((each) => membersIn(table, directories[each]));
  const column = table.takeValues(party);
  const scale = column === undefined ? undefined : settleScale(table, party, [column]);
  if (party === "program") table.scale = scale;
  const isMain = TABLE_ROLES[table.reading.holds].by === party;
  const unranked: number[] = [];
  const alone: string[] = [];
  const lacks = (row: number, each: Party): boolean =>
    isMissing(directories[each], table.cell(row, table.keyOf(each)));

  ranks.reserve(body.length);
  for (let at = 0; at < body.length; at++) {
    const row = body[at];
    const value = scale ? scale.read(row, column as number) : row;
    if (owners[at] !== NONE && choices[at] !== NONE) {
      if (value === BLANK) unranked.push(row + 1);
      else if (!Number.isNaN(value) && !(value === 0 && scale?.dropsZero))
        ranks.add(owners[at], choices[at], value * (scale?.sign ?? 1), row);
    } else if (isMain && (!scale || value === BLANK) && lacks(row, other)) {
      alone.push(table.cell(row, table.keyOf(party)));
    } else if (isMain && (value !== BLANK || table.find("capacity") === undefined)) {
      for (const each of [party, other]) {
        const key = table.keyOf(each);
        if (key !== undefined && lacks(row, each))
          resolve(directories[each], table.cell(row, key), table, row, key);
      }
    }
  }
  if (alone.length > 0)
    account.notes.push(`Alone in a row, and so ranking nobody: ${examples(alone)}.`);
  if (column === undefined)
    account.notes.push("With no column of ranks, the order of the rows is the ranking.");
  else if (unranked.length > 0) {
    const rows = `${unranked.length > 1 ? `${unranked.length} rows, from ` : ""}row ${unranked[0]}`;
    table.findings.warnings.push(
      `${account.file}: ${rows} left ${table.title(column)} empty, which means unranked.`,
    );
  }
  return scale;
}

function readMatrix(table: Table, party: Party, directories: Directories, ranks: Ranks): Scale {
  const { body } = table;
  const down = table.rowParty as Party;
  const [sides, heads] = [down, otherParty(down)].map((each) =>
    membersIn(table, directories[each]),
  );
  const columns = table.view.columns.filter((column) => heads[column] !== NONE);
  for (const column of columns) {
    if (COLUMN_ROLES[table.reading.columns[column].role].by !== party)
      table.refuseColumn(
        column,
        `This table holds the ${party}s' numbers, but not in this column.`,
      );
  }
  table.account.notes.push(`Rows are ${down}s and columns are ${otherParty(down)}s.`);
  const scale = settleScale(table, party, columns);
  for (let at = 0; at < body.length; at++) {
    for (const column of sides[at] === NONE ? [] : columns) {
      const value = scale.read(body[at], column);
      if (!Number.isFinite(value) || (value === 0 && scale.dropsZero)) continue;
      if (down === party) ranks.add(sides[at], heads[column], value * scale.sign, body[at]);
      else ranks.add(heads[column], sides[at], value * scale.sign, body[at]);
    }
  }
  return scale;
}
