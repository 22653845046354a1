import { z } from "zod";
import type { StepInput, StepState } from "@/lib/matching/refill/take-step";
import { answerNames, sorted } from "@/lib/matching/refill/wave-record";
import type { CommittedMarket } from "./commit-market";
import { digestOf, sortKeys } from "./digest";
import { SIDES } from "./members";
import { buildTree } from "./merkle";
import * as shapes from "./shapes";

/* What follows a result. Each step's digest covers the one before, back to the result digest. */

const id = z.string().min(1);
const trait = id.nullable().optional();

const answer = z.strictObject({
  applicant: id,
  answer: z.enum(answerNames),
  program: id.nullable(),
  receipt: shapes.digest,
});
export type ChainAnswer = z.infer<typeof answer>;

const common = z.strictObject({
  /** All since the step before. Each person's are in the order given. */
  answers: z.array(answer),
  moves: z.array(z.strictObject({ applicant: id, from: id.nullable(), to: id.nullable() })),
});

/** Each kind has only its own changes, so that no exception can pass for a wave. */
export const stepShape = z.discriminatedUnion("kind", [
  common.extend({ kind: z.literal("wave") }),
  common.extend({
    kind: z.literal("seats"),
    addedSeats: z.array(
      z.strictObject({ program: id.optional(), group: id.optional(), seats: shapes.count, trait }),
    ),
  }),
  common.extend({
    kind: z.literal("placement"),
    placedByHand: z.array(
      z.strictObject({ applicant: id, program: id, seat: z.enum(["free", "extra"]), trait }),
    ),
  }),
  common.extend({
    kind: z.literal("release"),
    released: z.array(z.strictObject({ applicant: id, program: id })),
  }),
]);
export type ChainStep = z.infer<typeof stepShape>;

/** What a step's digest is made of, besides the digest before it. It names nobody. */
export const linkShape = z.strictObject({
  kind: z.enum(["wave", "seats", "placement", "release"]),
  contents: shapes.digest,
  root: shapes.digest,
});
export type Link = z.infer<typeof linkShape>;

export function stepDigestOf(previous: string, { kind, contents, root }: Link): string {
  return digestOf("step", previous, kind, contents, root);
}

/** `at` is in ISO 8601, in UTC, to the millisecond. */
export function answerReceiptOf(
  given: Omit<ChainAnswer, "receipt"> & { salt: string; at: string },
): string {
  return digestOf("answer", given.salt, given.applicant, given.answer, given.program, given.at);
}

/** Programs are pseudonyms. With the step's number, no neighbour can tell whether a leaf changed. */
export function standingLeaf(
  seal: string,
  number: number,
  place: { program: string | null; byHand: boolean },
  answers: readonly Omit<ChainAnswer, "applicant">[],
): string {
  const given = answers.map(({ answer, program, receipt }) => [answer, program, receipt]);
  return digestOf("standing", seal, number, place.program, place.byHand, given);
}

/** The step under pseudonyms, and in their order, since any other order would give ids away. */
export function renameStep(step: ChainStep, { pseudonym, label }: CommittedMarket): ChainStep {
  const renamers: Partial<Record<string, (id: string) => string>> = {
    applicant: (id) => pseudonym("applicants", id),
    program: (id) => pseudonym("programs", id),
    from: (id) => pseudonym("programs", id),
    to: (id) => pseudonym("programs", id),
    group: (name) => label("groups", name),
    trait: (name) => label("traits", name),
  };
  function renameRows(rows: object[]): object[] {
    const renamed = rows.map((row) =>
      Object.fromEntries(
        Object.entries(row).map(([key, value]) => [
          key,
          value && (renamers[key]?.(value) ?? value),
        ]),
      ),
    );
    return "applicant" in (rows[0] ?? {}) ? sorted(renamed as ChainAnswer[]) : renamed;
  }
  const { kind, ...lists } = step;
  const renamed = Object.entries(lists).map(([key, rows]) => [key, renameRows(rows)]);
  return { kind, ...Object.fromEntries(renamed) } as ChainStep;
}

/** What the engine takes. Only a step changes a place, so each person's last answer is enough. */
export function inputOf(step: Omit<ChainStep, "moves">): StepInput {
  const { kind, answers: all, ...own } = step;
  const last = new Map(all.map((given) => [given.applicant, given]));
  const answers = sorted(last.values()).map(({ applicant, answer, program }) => ({
    applicant,
    answer,
    ...(program !== null && { program }),
  }));
  return { kind, changes: { ...own, answers } };
}

/** `answers` are all so far, this step's included. The tree has a leaf for each applicant. */
export function commitStep(
  committed: CommittedMarket,
  taken: { number: number; step: ChainStep; after: StepState; answers: readonly ChainAnswer[] },
): { link: Link; tree: string[] } {
  const { entries, pseudonym } = committed;
  const { number, step, after } = taken;
  const hidden = (program?: string | null): string | null =>
    program ? pseudonym("programs", program) : null;
  const places = new Map(after.assignments.map((each) => [each.applicant, each.program]));
  const byHand = new Set(after.wave?.placedByHand.map(({ applicant }) => applicant));
  const answers = new Map<string, ChainAnswer[]>();
  for (const given of taken.answers)
    answers.set(given.applicant, [...(answers.get(given.applicant) ?? []), given]);
  const tree = buildTree(
    entries.applicants.map(({ outline: { id }, seal }) =>
      standingLeaf(
        seal,
        number,
        { program: hidden(places.get(id)), byHand: byHand.has(id) },
        (answers.get(id) ?? []).map((given) => ({ ...given, program: hidden(given.program) })),
      ),
    ),
  );
  // No participant has every seal, so none can test a guess at what a step held.
  const seals = SIDES.flatMap((side) => entries[side].map(({ seal }) => seal));
  const contents = digestOf("step-contents", seals, sortKeys(renameStep(step, committed)));
  return { link: { kind: step.kind, contents, root: tree[tree.length - 1] }, tree };
}
