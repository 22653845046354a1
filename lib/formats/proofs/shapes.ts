import { z } from "zod";
import { criterionNames, mechanismNames, objectiveNames } from "@/lib/matching/mechanisms";
import { FIRST_REVISION } from "@/lib/matching/revision";
import type { SolveOptions } from "@/lib/matching/solver";
import { isDigest } from "./digest";

/* What bundles, personal proofs and the database share. A new field is optional,
 * and absent where it is not used, so that what was released keeps its digests. */

export const digest = z.string().refine(isDigest, "expected 64 hexadecimal digits");
export const count = z.int32().min(0);

const pairs = z.array(z.tuple([z.string(), z.string()]));

/** One salt, seal or key for each id. */
export const tokens = z.strictObject({ applicants: pairs, programs: pairs });
export type Tokens = z.infer<typeof tokens>;

/** What a solver is given, and its result repeats. */
const settings = z.strictObject({
  mechanism: z.enum(mechanismNames),
  engineRevision: z.int().gt(FIRST_REVISION).optional(),
  criterion: z.enum(criterionNames).optional(),
  lotteryPerProgram: z.literal(true).optional(),
  objective: z.enum(objectiveNames).optional(),
  effort: z.number().min(0).optional(),
  proveSeconds: z.number().min(0).optional(),
});

export const rules = settings.extend({ allowCouples: z.literal(true).optional() });
export type Rules = z.infer<typeof rules>;

/** Leaves out what is not set, so that equal rules are written alike. */
export function rulesOf(
  options: SolveOptions & Pick<Rules, "mechanism">,
  allowCouples = false,
): Rules {
  const { mechanism, criterion, lotteryPerProgram, effort, proveSeconds } = options;
  const { engineRevision = FIRST_REVISION } = options;
  return {
    mechanism,
    ...(engineRevision !== FIRST_REVISION && { engineRevision }),
    ...(criterion && { criterion }),
    ...(lotteryPerProgram && { lotteryPerProgram }),
    ...(options.objective && { objective: options.objective }),
    ...(effort !== undefined && { effort }),
    ...(proveSeconds !== undefined && { proveSeconds }),
    ...(allowCouples && { allowCouples }),
  };
}

export const lottery = z.strictObject({
  secret: z.string(),
  /** Where the public value was to come from, as announced at opening. */
  source: z.string().nullable(),
  value: z.string().nullable(),
});
export type Lottery = z.infer<typeof lottery>;

/** What the closing digest is made of. */
export const closing = z.strictObject({
  rules,
  seedCommitment: digest,
  applicants: count,
  programs: count,
  root: digest,
  groups: digest.optional(),
});
export type Closing = z.infer<typeof closing>;

/** A result without its assignments. */
export const header = settings.extend({
  status: z.enum(["matched", "none-exists", "not-found"]),
  seed: z.string(),
  summary: z.strictObject({
    applicants: count,
    seats: z.number(),
    placed: count,
    placedByTier: z.array(count),
  }),
  upperBound: z.number().optional(),
  cutShort: z.literal(true).optional(),
});
export type Header = z.infer<typeof header>;

/** What the result digest is made of. */
export const outcome = z.strictObject({
  closingDigest: digest,
  header,
  draws: digest,
  root: digest,
});
export type ResultRecord = z.infer<typeof outcome>;

/** All that the lottery decided, with members given by their places in the order of pseudonyms. */
export const draws = z.strictObject({
  /** Winner first. */
  applicants: z.array(count),
  programs: z.array(count),
  /** For each applicant, the programs they ranked, in the order that settles their ties. */
  choices: z.array(z.array(count)),
  /** With one draw per program: for each program, those it ranked, winner first. */
  atPrograms: z.array(z.array(count)).nullable(),
  /** Likewise for each outermost group, in the order of their first programs. */
  atGroups: z.array(z.array(count)).optional(),
});
export type Draws = z.infer<typeof draws>;
