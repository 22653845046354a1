// The editor imports this file, so it must not reach the database.

import type { ShownField } from "@/lib/core/fields/field-access";
import type { FieldValues } from "@/lib/core/fields/field-values";

export const TOP_RATING = 5;
export const MOST_NOTE_CHARACTERS = 5000;

/* Staff's notes are summed up as values, under keys that no field can have, so that sorting,
   filters and rules take them as they take any other. */
export const AVERAGE_RATING = "@rating";
export const OWN_RATING = "@own-rating";
export const NOTE_COUNT = "@notes";

function summary(key: string, label: string): ShownField {
  const number = { type: "number", subject: "application", filledBy: "program" } as const;
  return { ...number, key, label, options: [], fillable: false };
}

export const NOTE_FIELDS = [
  summary(AVERAGE_RATING, "Average rating"),
  summary(OWN_RATING, "Your rating"),
  summary(NOTE_COUNT, "Number of notes"),
];

/** What a program's staff have to go on, for all of its applicants at once. */
export interface Assessments {
  programId: string;
  fields: ShownField[];
  /** The keys of text fields of which only the start is given here. */
  shortened: string[];
  /** The keys of the fields whose values applicants see too. */
  openToApplicants: string[];
  /** By applicant's code. */
  values: Map<string, FieldValues>;
  isOpen: boolean;
}

export interface Note {
  id: string;
  author: string;
  isOwn: boolean;
  rating: number | null;
  text: string;
  at: string;
}

/** The same for one applicant, in full. */
export interface Assessment {
  status: "ok";
  values: FieldValues;
  notes: Note[];
}

/** The average is rounded to two places, so that those who look equal do tie. */
export function summaryOf(
  notes: readonly (Pick<Note, "isOwn" | "rating"> & { text: string | boolean })[],
): FieldValues {
  const ratings = notes.flatMap(({ rating }) => rating ?? []);
  const total = ratings.reduce((sum, rating) => sum + rating, 0);
  const figures = {
    [AVERAGE_RATING]: total && Math.round((total * 100) / ratings.length) / 100,
    [OWN_RATING]: notes.find(({ isOwn }) => isOwn)?.rating,
    [NOTE_COUNT]: notes.filter(({ text }) => text).length,
  };
  return Object.fromEntries(
    Object.entries(figures).flatMap(([key, figure]) => (figure ? [[key, String(figure)]] : [])),
  );
}
