import type { Directory } from "../members/directory";
import { splitList, splitTie } from "../tables/split-list";
import { isNothing, type Table } from "../tables/table";
import { quote } from "../wording";
import type { RatedList } from "./tiers";

type Address = readonly [row: number, column: number];

/** What a form's menu offers to those who have run out of choices. */
const NO_CHOICE =
  /^(no (further |other )?(preference|choice)|not applicable|none of (these|the above))$/i;

/** Adds the members in one cell to a list, as one tier. */
export function addTier(
  list: RatedList,
  table: Table,
  choices: Directory,
  [row, column]: Address,
  position: number,
): void {
  const cell = table.cell(row, column);
  if (isBlank(cell, choices)) return;
  addMembers(list, table, choices, [row, column], splitTie(cell, choices.has), position);
}

/** Adds the tiers in one cell to the end of a list. */
export function addList(
  list: RatedList,
  table: Table,
  choices: Directory,
  [row, column]: Address,
  isBracketed: boolean,
): void {
  const cell = table.cell(row, column);
  if (isBlank(cell, choices)) return;
  const tiers = splitList(cell, choices.has, isBracketed);
  if (!tiers) return table.problem(row, column, `The brackets in ${quote(cell)} do not pair up.`);
  for (const tier of tiers) addMembers(list, table, choices, [row, column], tier, list.ids.length);
}

function isBlank(cell: string, choices: Directory): boolean {
  return (isNothing(cell) || NO_CHOICE.test(cell)) && !choices.has(cell);
}

function addMembers(
  list: RatedList,
  table: Table,
  choices: Directory,
  [row, column]: Address,
  texts: readonly string[],
  position: number,
): void {
  for (const text of texts) {
    const id = choices.resolve(text, table, row, column);
    if (id !== undefined) list.add(id, position, row, column);
  }
}
