import { NONE } from "@/lib/matching/indexed-market";
import { parseTimestamp } from "../cells/timestamps";
import { quote } from "../wording";
import type { Directory } from "./directory";
import type { Table } from "./table";

/**
 * Leaves each member one row of the table, given the places in its body of each first and each
 * later row. Returns the later rows that count.
 */
export function settleRepeats(
  table: Table,
  members: Directory,
  key: number,
  repeats: readonly (readonly [first: number, again: number])[],
): number[] {
  if (repeats.length === 0) return [];
  const { body, view, findings } = table;
  const owners = table.members[members.party] as Int32Array;
  const who = (at: number): string => quote(members.ids[owners[at]]);
  const stamps = table.findAll("timestamp").at(-1);
  const isForm = table.reading.holds === "applicant-rankings";
  const [one, two] = repeats[0];
  const prompt = `Some answered more than once in ${table.account.file}, such as ${who(one)} in ${view.rowName(body[one])} and ${view.rowName(body[two])}. Which answer counts?`;
  const answer =
    stamps === undefined && !(isForm && findings.given("repeats"))
      ? "refuse"
      : findings.ask("repeats", prompt, {
          ...(stamps !== undefined && { latest: `The latest, by ${table.title(stamps)}` }),
          last: "The one furthest down",
          first: "The one furthest up",
          refuse: "They are mistakes or namesakes: show me where",
        });
  // Until the question is answered, the times may yet be used.
  if (answer === "latest" || (answer === undefined && stamps !== undefined))
    table.used.add(stamps as number);
  const isLater = answer === "latest" ? comparer(table, stamps as number) : () => answer === "last";

  const winners = new Map<number, number>();
  for (const [first, again] of repeats) {
    const cause = `The ${members.party} ${who(again)} is already in ${view.rowName(body[first])}.`;
    const fix = isForm ? { key: "repeats", value: "last", label: "keep the last" } : undefined;
    if (answer === "refuse")
      table.problem(body[again], key, () => ({ cause, suggestion: "Keep one of the two.", fix }));
    const held = winners.get(first) ?? first;
    const wins = isLater(body[again], body[held]);
    owners[wins ? held : again] = NONE;
    if (wins) winners.set(first, again);
  }
  return [...winners.values()];
}

/** 1/2/27 is read both ways, unless some cell rules one out, and the two ways must agree. */
function comparer(table: Table, column: number): (row: number, than: number) => boolean {
  const cells = table.view.distinct([column]).map((code) => table.grid.texts[code]);
  const [dayFirst, monthFirst] = [true, false].map(
    (order) => cells.filter((cell) => !Number.isNaN(parseTimestamp(cell, order))).length,
  );
  const orders = dayFirst === monthFirst ? [true, false] : [dayFirst > monthFirst];
  return (row, than) => {
    const [one, other] = [table.cell(row, column), table.cell(than, column)];
    const gaps = orders.map((order) => parseTimestamp(one, order) - parseTimestamp(other, order));
    if (gaps.some(Number.isNaN) || gaps.some((gap) => gap >= 0 !== gaps[0] >= 0)) {
      const cause = `It is not clear whether ${quote(one)} is later than ${quote(other)} in ${table.view.rowName(than)}.`;
      table.problem(row, column, cause, "Write the times as in 2027-01-31 14:05.");
    }
    return gaps[0] >= 0;
  };
}
