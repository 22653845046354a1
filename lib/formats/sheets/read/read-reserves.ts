import { type ReserveOrder, unfilledRules } from "@/lib/matching/market";
import { findNamed, RESERVED, traitInHeading } from "../cells/traits";
import type { Findings } from "../findings";
import type { Entry, Share } from "../reading";
import { quote } from "../wording";
import type { Directory } from "./directory";
import { BLANK, numberReader } from "./read-numbers";
import type { Table } from "./table";

const TRAITS_OFFERED = 20;

/** Reads each column of reserved seats. `traits` are those that applicants can have. */
export function readReserves(
  table: Table,
  programs: Directory,
  traits: readonly string[],
  isForCycle: boolean,
): void {
  for (const column of table.describes("program") ? table.takeAll("reserved-seats") : []) {
    const trait = traitOf(table, column, traits, isForCycle);
    if (trait === undefined) continue;
    const readShare = shareReader(table, column);
    table.forEachRow("program", (row, program) => {
      const [share, entry] = [readShare(row), programs.entry(program)];
      if (!share) return;
      const earlier = (entry.reserved ??= new Map()).get(trait);
      const cause = `Elsewhere ${quote(entry.id)} reserves another number for ${quote(trait)}.`;
      if (earlier && JSON.stringify(earlier) !== JSON.stringify(share))
        table.problem(row, column, cause);
      entry.reserved.set(trait, share);
    });
    if (!table.view.headings[column].startsWith(RESERVED))
      table.account.notes.push(`${table.title(column)} reserves seats for ${quote(trait)}.`);
  }
}

function traitOf(
  table: Table,
  column: number,
  traits: readonly string[],
  isForCycle: boolean,
): string | undefined {
  const heading = table.view.headings[column];
  const written = traitInHeading(heading);
  if (heading.startsWith(RESERVED) && traits.includes(written)) return written;
  const key = `reserved-for:${heading}`;
  const told = table.findings.given(key);
  const named = findNamed(traits, told ?? written) ?? findNamed(traits, heading) ?? told;
  if (named !== undefined) return named;
  // A cycle is built a file at a time, so the applicants may come later.
  const isEarly = isForCycle && traits.length === 0;
  if ((heading.startsWith(RESERVED) || isEarly) && written !== "") return written;
  if (traits.length === 1 && written === "") return traits[0];
  if (traits.length === 0) {
    const advice = "Give the role trait to the applicants' column that does.";
    const cause = `Nothing says who may take the seats under ${table.title(column)}.`;
    return void table.refuseColumn(column, cause, advice);
  }
  return table.findings.ask(
    key,
    `In ${table.account.file}, for whom are the seats under ${table.title(column)}?`,
    Object.fromEntries(traits.slice(0, TRAITS_OFFERED).map((trait) => [trait, trait])),
  );
}

function shareReader(table: Table, column: number): (row: number) => Share | undefined {
  const { read, numbers } = numberReader(table, [column]);
  const heading = table.view.headings[column];
  const isPercent = /%|percent/i.test(heading) && !heading.startsWith(RESERVED);
  const mayBeFractions = isPercent && numbers.every((number) => number <= 1);
  return (row) => {
    const [value, cell] = [read(row, column), table.cell(row, column)];
    if (value === BLANK || Number.isNaN(value)) return undefined;
    if (cell.endsWith("%") || (isPercent && !mayBeFractions)) {
      const percent = Number((cell.endsWith("%") ? value * 100 : value).toFixed(4));
      if (percent >= 0 && percent <= 100) return { percent };
    } else if (Number.isInteger(value) && value >= 0 && (!isPercent || value === 0)) {
      return { seats: value };
    }
    const cause = `Reserved seats are a whole number, or a percentage such as 15%, not ${quote(cell)}.`;
    return void table.problem(row, column, cause);
  };
}

/** The order is policy, so it has no default. A cycle may have settled it already. */
export function settleReserveOrder(programs: Directory, findings: Findings): void {
  const reserving = programs.entries.filter(({ reserved }) =>
    [...(reserved?.values() ?? [])].some((share) => Object.values(share)[0] > 0),
  );
  for (const entry of reserving) {
    const old: Entry | undefined = programs.known[programs.add(entry.id)];
    entry.unfilled ??=
      unfilledRules.find((rule) => rule === findings.given("unfilled")) ?? old?.unfilled;
    entry.reserveOrder ??=
      old?.reserveOrder ??
      findings.ask<ReserveOrder>(
        "reserve-order",
        "Which seats are filled first, the reserved or the open ones?",
        {
          "reserved-first": "Reserved seats first: they are a guaranteed minimum",
          "open-first": "Open seats first: the reserved ones come on top of those won openly",
        },
      );
  }
}
