import { MarketError, quote } from "@/lib/matching/market-error";
import {
  fail,
  isFields,
  list,
  readCount,
  readLabel,
  readOneOf,
} from "@/lib/matching/reading/fields";
import {
  type AddedSeats,
  type Answer,
  answerNames,
  type Changes,
  type HandPlacement,
  type Release,
  type WaveRecord,
} from "@/lib/matching/refill/wave-record";
import { decodeText } from "./decode-text";
import { parseJson } from "./parse-json";
import { inFile, type InputFile } from "./parse-market";

type Read<Value> = (value: unknown, place: () => string) => Value;

/** An object with these fields and no others: a misspelt one could cost someone a seat. */
function fields<Shape>(readers: { [Field in keyof Shape]-?: Read<Shape[Field]> }): Read<Shape> {
  return (value, place) => {
    if (!isFields(value)) fail(place(), "expected an object", value);
    const unknown = Object.keys(value).find((field) => !Object.hasOwn(readers, field));
    if (unknown !== undefined) {
      throw new MarketError(
        `${place()}: ${quote(unknown)} is none of ${Object.keys(readers).join(", ")}.`,
      );
    }
    const entries = Object.entries<Read<unknown>>(readers).map(([field, read]) => [
      field,
      read(value[field], () => `${place()}.${field}`),
    ]);
    return Object.fromEntries(entries.filter(([, inner]) => inner !== undefined)) as Shape;
  };
}

function rows<Row>(read: Read<Row>): Read<Row[]> {
  return (value = [], place) =>
    list(value, place()).map((row, at) => read(row, () => `${place()}[${at}]`));
}

function optional<Value>(read: Read<Value>): Read<Value | undefined> {
  return (value, place) => (value === undefined ? undefined : read(value, place));
}

const pairing = { applicant: readLabel, program: readLabel };
const trait = optional((value, place) => (value === null ? null : readLabel(value, place)));
const changes = {
  answers: rows(
    fields<Answer>({
      ...pairing,
      program: optional(readLabel),
      answer: (value, place) => readOneOf(answerNames, value, place),
    }),
  ),
  released: rows(fields(pairing)),
  addedSeats: rows(
    fields<AddedSeats>({
      program: optional(readLabel),
      group: optional(readLabel),
      seats: readCount,
      trait,
    }),
  ),
  placedByHand: rows(
    fields<HandPlacement>({
      ...pairing,
      seat: (value, place) => readOneOf(["free", "extra"] as const, value, place),
      trait,
    }),
  ),
};

export const readWaveRecord = fields<WaveRecord>({
  number: readCount,
  ...changes,
  arrivals: rows(fields({ applicant: readLabel, wave: readCount })),
  released: rows(
    fields<Release>({ ...pairing, hadLeftLists: optional((value) => value === true) }),
  ),
});

export const readIds = rows(readLabel);

export function readChanges({ name, bytes }: InputFile): Changes {
  return inFile(name, () =>
    fields<Changes>(changes)(parseJson(decodeText(bytes).text), () => "changes"),
  );
}
