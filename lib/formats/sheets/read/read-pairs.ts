import { NONE } from "@/lib/matching/indexed-market";
import { otherParty, type Party } from "../reading";
import { TABLE_ROLES } from "../roles";
import { examples } from "../wording";
import type { Directories } from "./directory";
import { membersIn } from "./members-in";
import type { Ranks } from "./ranks";
import { BLANK, type Scale, settleScale } from "./read-numbers";
import { isMissing, resolve } from "./resolve";
import type { Table } from "./table";

export function readPairs(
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
  const pairs = { owners, choices, column: column ?? 0, scale };
  for (let at = 0; (at = addPairs(table, pairs, at, ranks)) < body.length; at++) {
    const row = body[at];
    const value = scale ? scale.read(row, column as number) : row;
    if (owners[at] !== NONE && choices[at] !== NONE) {
      if (value === BLANK) unranked.push(row + 1);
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

/** Adds the ranks of the rows from `from`, and stops at one that lacks a member or a number. */
function addPairs(
  { body, grid }: Table,
  {
    owners,
    choices,
    column,
    scale,
  }: { owners: Int32Array; choices: Int32Array; column: number; scale?: Scale },
  from: number,
  ranks: Ranks,
): number {
  for (let at = from; at < body.length; at++) {
    const row = body[at];
    const value = scale ? scale.byCode[grid.code(row, column)] * scale.sign : row;
    if (owners[at] === NONE || choices[at] === NONE || !Number.isFinite(value)) return at;
    if (value !== 0 || !scale?.dropsZero) ranks.add(owners[at], choices[at], value, row);
  }
  return body.length;
}
