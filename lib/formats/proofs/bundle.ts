import { z } from "zod";
import { withEveryField } from "@/lib/matching/every-field";
import type { Market, Program } from "@/lib/matching/market";
import type { MatchResult } from "@/lib/matching/result";
import { FIRST_REVISION } from "@/lib/matching/revision";
import { renameStep, stepShape } from "./chain";
import { closingDigestOf, closingOf, commitMarket, type CommittedMarket } from "./commit-market";
import { commitResult, headerOf, resultDigestOf } from "./commit-result";
import { compareText } from "./digest";
import { recordDraws } from "./draws";
import { bySide, renameCouple } from "./members";
import { seedCommitmentOf } from "./seed";
import * as shapes from "./shapes";
import { version, versionFor } from "./version";

export const BUNDLE_FORMAT = "tiermatch-bundle";

const assignment = z.strictObject({ applicant: z.string(), program: z.string().nullable() });

const common = z.strictObject({
  format: z.literal(BUNDLE_FORMAT),
  version,
  /** The first release named none. */
  engineRevision: z.int().default(FIRST_REVISION),
  digests: z.strictObject({
    seed: shapes.digest,
    closing: shapes.digest,
    result: shapes.digest,
    chain: shapes.digest.optional(),
  }),
  rules: shapes.rules,
  lottery: shapes.lottery,
  /** The engine validates this, with better messages. */
  market: z.custom<Market>(),
  result: shapes.header.extend({ assignments: z.array(assignment) }),
  /** What followed the result, if anything has. */
  steps: z
    .array(z.strictObject({ digest: shapes.digest, step: stepShape }))
    .min(1)
    .optional(),
});

export const bundleShape = z.discriminatedUnion("pseudonymous", [
  common.extend({ pseudonymous: z.literal(false), salts: shapes.tokens }),
  common.extend({ pseudonymous: z.literal(true), seals: shapes.tokens, draws: shapes.draws }),
]);
export type Bundle = z.infer<typeof bundleShape>;

interface BundleContents {
  market: Market;
  salts: shapes.Tokens;
  rules: shapes.Rules;
  lottery: shapes.Lottery;
  result: MatchResult;
  steps?: Bundle["steps"];
  pseudonymous: boolean;
}

/** Both kinds of bundle have the same digests. */
export function makeBundle(contents: BundleContents): Bundle {
  const { market, salts, rules, lottery, result, steps, pseudonymous } = contents;
  const committed = commitMarket(market, salts);
  const seed = seedCommitmentOf(lottery);
  const closing = closingDigestOf(closingOf(committed, rules, seed));
  const draws = recordDraws(market, committed, result);
  const { outcome } = commitResult(committed, closing, result, draws);
  const chain = steps?.at(-1)?.digest;
  const digests = { seed, closing, result: resultDigestOf(outcome), ...(chain && { chain }) };
  const { engineRevision = FIRST_REVISION } = result;
  const shown = pseudonymous ? underPseudonyms(market, committed) : market;
  const head = {
    format: BUNDLE_FORMAT,
    version: bundleVersionFor(shown, rules, chain !== undefined),
    engineRevision,
    digests,
    rules,
    lottery,
  } as const;
  if (!pseudonymous) {
    const assignments = [...result.assignments];
    return {
      ...head,
      pseudonymous,
      market,
      result: { ...headerOf(result), assignments },
      salts,
      ...(chain && { steps }),
    };
  }

  const { pseudonym, entries } = committed;
  const assignments = result.assignments
    .map(({ applicant, program }) => ({
      applicant: pseudonym("applicants", applicant),
      program: program && pseudonym("programs", program),
    }))
    .sort((first, second) => compareText(first.applicant, second.applicant));
  return {
    ...head,
    pseudonymous,
    market: shown,
    result: { ...headerOf(result), assignments },
    seals: bySide((side) => entries[side].map(({ renamed, seal }) => [renamed.id, seal])),
    draws,
    ...(chain && {
      steps: steps?.map((each) => ({ ...each, step: renameStep(each.step, committed) })),
    }),
  };
}

export function bundleVersionFor(
  { applicants, programs, groups = [] }: Market,
  rules: shapes.Rules,
  hasChain = false,
): Bundle["version"] {
  return versionFor({
    members: [...applicants, ...programs],
    hasGroups: groups.length > 0,
    rules,
    hasChain,
  });
}

/** Sorted by pseudonym throughout, since the order of rows would give ids away. */
function underPseudonyms(market: Market, { entries, pseudonym, groups }: CommittedMarket): Market {
  const couples = market.couples
    ?.map((couple) => renameCouple(couple, pseudonym))
    .sort((first, second) => compareText(first.members[0], second.members[0]));
  return withEveryField<Market>({
    applicants: entries.applicants.map(({ renamed }) => ({ ...renamed, couple: undefined })),
    programs: entries.programs.map(({ renamed }) => renamed as Program),
    couples: couples?.length ? couples : undefined,
    groups: groups.length > 0 ? groups : undefined,
  });
}

/** JSON with a line for each member and assignment, so that a bundle can be searched and compared. */
export function* bundlePieces(value: unknown, depth = 0): Generator<string> {
  const isList = Array.isArray(value);
  const hasRows = isList && typeof value[0] === "object";
  if (typeof value !== "object" || value === null || depth > 2 || (isList && !hasRows)) {
    return yield JSON.stringify(value);
  }
  const indent = "  ".repeat(depth);
  let separator = "";
  yield isList ? "[" : "{";
  for (const [key, inner] of Object.entries(value)) {
    if (inner === undefined) continue;
    yield `${separator}\n${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}`;
    yield* bundlePieces(inner, depth + 1);
    separator = ",";
  }
  yield `\n${indent}${isList ? "]" : "}"}${depth === 0 ? "\n" : ""}`;
}
