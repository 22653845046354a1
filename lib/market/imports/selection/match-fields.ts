import { FieldType } from "@/generated/prisma/enums";
import { choiceRuleOf, scoreTermsOf } from "@/lib/core/fields/choice-rule";
import { type FieldDefinition, keyFor, MOST_FIELDS } from "@/lib/core/fields/field-definition";
import { isSameName } from "@/lib/formats/sheets/cells/traits";
import type { Findings } from "@/lib/formats/sheets/findings";
import type { Field as Column } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import { AUDIENCES, type Audience, type ColumnField, NEW_FIELDS } from "../import-state";
import { guessSubject, guessType, isBookkeeping, textsOf } from "./guess-field";
import type { Stored } from "./read-stored";

/** A column and the field that takes it, if any does. */
export interface Match {
  readonly column: Column;
  readonly field?: FieldDefinition;
  /** For the preview's menus. */
  readonly view: ColumnField;
}

/** By heading: the key of the field that an earlier import filled from it, or "" for none. */
export type Remembered = ReadonlyMap<string, string>;

export function definitionOf(field: FieldDefinition): FieldDefinition {
  const { key, label, type, subject, options, filledBy, seenByApplicant, seenByPrograms } = field;
  return { key, label, type, subject, options, filledBy, seenByApplicant, seenByPrograms };
}

/** Chooses a field for each column: as answered, else as last time, else by its name, else a new one. */
export function matchFields(
  columns: readonly Column[],
  stored: Stored,
  findings: Findings,
  remembered: Remembered,
): Match[] {
  const fields = stored.fields.map(definitionOf);
  return columns.flatMap((column): Match[] => {
    const { file, heading, scale } = column;
    if (textsOf(column).length === 0) return [];
    const subject = guessSubject(column);
    if (column.cells[0].applicant === undefined) return [];
    const hasPairs = column.cells[0].program !== undefined;
    const fitting = fields.filter(
      (field) => (hasPairs || field.subject === "applicant") && (!scale || field.type === "number"),
    );
    const types = scale ? [FieldType.number] : Object.values(FieldType);
    const options: Record<string, string> = Object.fromEntries([
      ...fitting
        .filter(({ key }) => isStored(key, stored))
        .map(({ key, label }) => [`field:${key}`, label]),
      ...types.map((type) => [`new:${type}`, NEW_FIELDS[type]]),
      ...(scale ? [] : [["none", "Not stored"]]),
    ]);
    const answerKey = `field:${file}:${column.letter}:${heading.slice(0, 60)}`;
    const label =
      heading
        .replace(/[\s\p{Cc}]+/gu, " ")
        .slice(0, 80)
        .replace(/\p{Cs}/gu, "")
        .trim() || `Column ${column.letter}`;
    const namesake = fitting.find((field) =>
      [field.label, field.key].some((name) => isSameName(name, label)),
    );
    const fresh = `new:${guessType(column)}`;

    function propose(): string {
      const earlier = remembered.get(heading);
      if (earlier === "" && !scale) return "none";
      const known = [earlier, namesake?.key].find((key) => key && `field:${key}` in options);
      if (known) return `field:${known}`;
      if (namesake) return `new:${namesake.type}`;
      if (!scale)
        return subject === "program" || isBookkeeping(column) || fields.length >= MOST_FIELDS
          ? "none"
          : fresh;
      // A new cycle's rule waits for a score. Once it has one, this may be another or a correction.
      const terms = scoreTermsOf(choiceRuleOf({ choiceRule: null }, stored.cycle));
      const read = terms.map(({ field }) => `field:${field}`).filter((value) => value in options);
      const hasExam = columns.some((other) => other.scale && other.cells[0]?.program === undefined);
      if (terms.length === 1 && read.length === 1 && !stored.filled.has(terms[0].field))
        return hasPairs && hasExam ? fresh : read[0];
      if (read.length === 0) return fresh;
      const prompt = `Which field do the numbers under ${quote(heading)} in ${file} belong to?`;
      const labels = Object.fromEntries([...read, fresh].map((value) => [value, options[value]]));
      return findings.ask(answerKey, prompt, labels) ?? fresh;
    }

    const told = findings.given(answerKey);
    const answer = told !== undefined && Object.hasOwn(options, told) ? told : propose();
    const type = types.find((each) => answer === `new:${each}`);
    const audienceKey = answerKey.replace("field", "seen-by");
    let field = fields.find(({ key }) => answer === `field:${key}`);
    if (field && scale && subject !== "program" && !stored.filled.has(field.key))
      field.subject = subject;
    // Two files may have the same column.
    if (type && namesake?.type === type && !isStored(namesake.key, stored)) field = namesake;
    else if (type) {
      const isOwn = subject === "applicant" && type !== "text";
      const isTaken = (name: string): boolean =>
        fields.some((each) => each.label.toLowerCase() === name.toLowerCase());
      let name = label;
      for (let number = 2; isTaken(name); number++) name = `${label.slice(0, 75)} ${number}`;
      field = {
        key: keyFor(
          name,
          fields.map(({ key }) => key),
        ),
        label: name,
        type,
        subject: subject === "program" ? "application" : subject,
        options: [],
        filledBy: "office",
        seenByApplicant: isOwn,
        seenByPrograms: false,
      };
      fields.push(field);
    }
    // Until a field has values, changing who sees it gives nothing away that is not in these files.
    const isEmpty = field?.filledBy === "office" && !stored.filled.has(field.key);
    const audience = findings.given(audienceKey);
    if (field && isEmpty && audience) {
      field.seenByApplicant = audience === "applicant" || audience === "everyone";
      field.seenByPrograms = audience === "programs" || audience === "everyone";
    }
    const view: ColumnField = {
      file,
      heading: label,
      answerKey,
      answer,
      options: Object.entries(options),
      audience: field && audienceOf(field),
      audienceKey: isEmpty ? audienceKey : undefined,
    };
    return [{ column, field, view }];
  });
}

function isStored(key: string, { fields }: Stored): boolean {
  return fields.some((field) => field.key === key);
}

function audienceOf({ seenByApplicant, seenByPrograms }: FieldDefinition): Audience {
  return (Object.keys(AUDIENCES) as Audience[])[
    Number(seenByApplicant) + 2 * Number(seenByPrograms)
  ];
}
