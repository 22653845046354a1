import { NONE } from "@/lib/matching/indexed-market";
import { isNothing } from "../cells/numbers";
import { splitList, splitTie } from "../cells/split-list";
import { otherParty, type Party } from "../reading";
import { COLUMN_ROLES, type Layout } from "../roles";
import { quote } from "../wording";
import type { Directories } from "./directory";
import { membersIn } from "./members-in";
import type { Ranks } from "./ranks";
import { type Scale, settleScale } from "./read-numbers";
import { readPairs } from "./read-pairs";
import { resolve } from "./resolve";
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
