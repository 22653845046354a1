import type { SheetAccount, Side } from "../reading";
import type { Direction } from "../tables/columns";
import type { Table } from "../tables/table";
import { columnLetters, quote } from "../wording";

/** One ranker's choices with their numbers and cells, in parallel arrays to keep large files light. */
export class RatedList {
  readonly ids: string[] = [];
  readonly values: number[] = [];
  readonly rows: number[] = [];
  readonly columns: number[] = [];

  constructor(readonly row: number) {}

  add(id: string, value: number, row: number, column: number): void {
    this.ids.push(id);
    this.values.push(value);
    this.rows.push(row);
    this.columns.push(column);
  }

  reportRepeats(table: Table, ranker: string): void {
    if (new Set(this.ids).size === this.ids.length) return;
    const seen = new Map<string, number>();
    this.ids.forEach((id, at) => {
      const first = seen.get(id);
      if (first === undefined) return void seen.set(id, at);
      const earlier = `row ${this.rows[first] + 1}, column ${columnLetters(this.columns[first])}`;
      table.problem(
        this.rows[at],
        this.columns[at],
        `${quote(ranker)} ranks ${quote(id)} twice, first in ${earlier}.`,
      );
    });
  }

  /** Best first, equal numbers tied. Gaps between numbers mean nothing. */
  tiers(scale: Scale, keep?: (id: string) => boolean): { members: string[]; value: number }[] {
    const { ids, values } = this;
    const sign = scale.direction === "rank" ? 1 : -1;
    const order = [...ids.keys()]
      .filter(
        (at) =>
          !Number.isNaN(values[at]) &&
          !(scale.dropZero && values[at] === 0) &&
          (!keep || keep(ids[at])),
      )
      .sort((a, b) => sign * (values[a] - values[b]));
    const tiers: { members: string[]; value: number }[] = [];
    for (const at of order) {
      const last = tiers.at(-1);
      if (last?.value === values[at]) last.members.push(ids[at]);
      else tiers.push({ members: [ids[at]], value: values[at] });
    }
    return tiers;
  }
}

export interface Scale {
  readonly direction: Direction;
  readonly dropZero: boolean;
}

export const IN_ORDER: Scale = { direction: "rank", dropZero: false };

/** Settles which way the numbers run and what 0 means. Undefined while either is in question. */
export function settleScale(
  table: Table,
  side: Side,
  lists: Iterable<RatedList>,
  stated: Direction | undefined,
): Scale | undefined {
  const { findings, account } = table;
  const key = `${side}-values`;
  // An answer overrules a heading, except the one whose meaning our own format fixes.
  const isTier = stated === "rank" && table.headings.some(({ text }) => /^tier$/i.test(text));
  const told = isTier ? undefined : findings.given(key);
  let [lowest, highest, hasZero] = [Infinity, -Infinity, false];
  for (const list of lists) {
    list.values.forEach((value, at) => {
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
      hasZero ||= value === 0;
      if (value < 0 && (told ?? stated) === "rank") {
        table.problem(
          list.rows[at],
          list.columns[at],
          "A rank cannot be negative.",
          "Leave the cell empty for someone unranked.",
        );
      }
    });
  }
  if (lowest > highest) return IN_ORDER;

  const short = (value: number): number => Number(value.toPrecision(6));
  const direction =
    stated && !told
      ? stated
      : findings.ask<Direction>(
          key,
          `The numbers in ${account.file} run from ${short(lowest)} to ${short(highest)}. Which end is best?`,
          {
            rank: "The lowest is best: they are ranks",
            score: "The highest is best: they are scores",
          },
        );
  const zero = hasZero
    ? findings.ask(`${side}-zero`, `What does 0 mean in ${account.file}?`, {
        unacceptable: "Not acceptable: leave it off the list",
        number: "It is a number like the others",
      })
    : "number";
  if (!direction || !zero) return undefined;

  // "Tier" needs no explaining.
  if (direction !== "rank" || stated !== "rank") {
    account.notes.push(
      `The ${direction === "rank" ? "lowest" : "highest"} number is best, and equal numbers tie.`,
    );
  }
  if (hasZero)
    account.notes.push(
      zero === "number" ? "0 is a number like the others." : "0 means not acceptable.",
    );
  return { direction, dropZero: zero === "unacceptable" };
}

const SAMPLE_SIZE = 5;

export function sampleOf(
  ranker: string,
  tiers: readonly { members: readonly string[]; value?: number }[],
  label: (id: string) => string,
): SheetAccount["sample"] {
  return {
    ranker,
    tiers: tiers.slice(0, SAMPLE_SIZE).map(({ members, value }) => ({
      members: members.slice(0, SAMPLE_SIZE).map(label),
      more: Math.max(0, members.length - SAMPLE_SIZE),
      value,
    })),
    moreTiers: Math.max(0, tiers.length - SAMPLE_SIZE),
  };
}
