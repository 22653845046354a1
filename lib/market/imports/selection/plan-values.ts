import Big from "big.js";
import { isDeepStrictEqual } from "node:util";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { NO, parseDecimal, parseValue, valueOf, YES } from "@/lib/core/fields/field-values";
import { parseNumber } from "@/lib/formats/sheets/cells/numbers";
import { yesOrNo } from "@/lib/formats/sheets/cells/traits";
import type { Findings } from "@/lib/formats/sheets/findings";
import { decimalMark } from "@/lib/formats/sheets/read/read-numbers";
import type { Field as Column } from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";
import type { ValueRow } from "@/lib/market/fields/load-values";
import type { Tally } from "../import-state";
import { tallyOf } from "../tally";
import { textsOf } from "./guess-field";
import { definitionOf, type Match } from "./match-fields";
import { holderOf, type Stored } from "./read-stored";

const MOST_OPTIONS = 100;

/** `null` removes a value. */
type Parsed = { value: string | null } | { fault: string };

/** What each text that says something comes to. A choice gains the options that it lacks. */
function parseColumn(
  column: Column,
  field: FieldDefinition,
  findings: Findings,
): Map<string, Parsed> {
  const texts = textsOf(column);
  const { file, savedAs, scale } = column;
  const account = { file, savedAs, readAs: "", notes: [] };
  const mark =
    field.type === "number" && (scale?.mark ?? decimalMark({ account, findings }, texts));
  const parse = (text: string): Parsed => {
    if (mark) {
      const number = parseNumber(text, mark);
      if (number === 0 && scale?.dropsZero) return { value: null };
      if (Number.isNaN(number)) return { fault: "It is not a number." };
      const exact = parseDecimal(
        mark === "point" ? text : text.replace(".", "?").replace(",", "."),
      );
      return parseValue(field, exact ?? Big(number).toFixed());
    }
    if (field.type === "yesNo" && yesOrNo(text) !== undefined)
      return { value: yesOrNo(text) ? YES : NO };
    const parsed = parseValue(field, text);
    const mayGrow = field.options.length < MOST_OPTIONS && /^\P{Cc}{1,120}$/u.test(text);
    if (field.type !== "choice" || "value" in parsed || !mayGrow) return parsed;
    field.options = [...field.options, text];
    return { value: text };
  };
  return new Map(texts.sort().map((text) => [text, parse(text)]));
}

export interface PlannedValues {
  /** Those that are new or changed. */
  readonly fields: FieldDefinition[];
  readonly rows: ValueRow[];
  readonly tallies: Tally[];
}

/** The values that differ from the cycle's. An empty cell erases nothing. */
export function planValues(
  matches: readonly Match[],
  stored: Stored,
  findings: Findings,
  cautions: string[],
): PlannedValues {
  const rows = new Map<string, ValueRow>();
  const fields = [...new Set(matches.flatMap(({ field }) => field ?? []))];
  const tallies = fields.map((field) => {
    const given = new Map<string, string | null>();
    const changes: string[] = [];
    let added = 0;
    for (const { column } of matches.filter((match) => match.field === field)) {
      const parsed = parseColumn(column, field, findings);
      for (const cell of column.cells) {
        const read = parsed.get(cell.text);
        if (!read) continue;
        const { applicant = "", text } = cell;
        const program = field.subject === "application" ? cell.program : undefined;
        const holder = holderOf(applicant, program);
        const refuse = (cause: string): void =>
          findings.problem({ ...column.place(cell.row), cause });
        if ("fault" in read)
          refuse(`${quote(text)} does not fit ${quote(field.label)}. ${read.fault}`);
        else if (given.has(holder) && given.get(holder) !== read.value)
          refuse(`Elsewhere ${quote(applicant)} has another value for ${quote(field.label)}.`);
        if ("fault" in read || given.has(holder)) continue;
        given.set(holder, read.value);
        const before = valueOf(stored.values.get(holder) ?? {}, field.key) ?? null;
        if (before === read.value) continue;
        if (before === null) added++;
        else
          changes.push(
            `${applicant}${program ? ` at ${program}` : ""}: from ${quote(before)} to ${read.value === null ? "none" : quote(read.value)}`,
          );
        const row = rows.get(holder) ?? { applicant, program, values: {} };
        row.values[field.key] = read.value;
        rows.set(holder, row);
      }
    }
    return { ...tallyOf("Values of", given.size, added, changes), name: field.label };
  });

  const changed = fields.filter((field) => {
    const before = stored.fields.find(({ key }) => key === field.key);
    const gained = field.options.slice(before?.options.length ?? Infinity);
    if (gained.length > 0) cautions.push(`“${field.label}” gains the options ${examples(gained)}.`);
    return !before || !isDeepStrictEqual(definitionOf(before), field);
  });
  return { fields: changed, rows: [...rows.values()], tallies };
}
