import { z } from "zod";
import { withEveryField } from "@/lib/matching/every-field";
import { hasTies, type IndexedMarket } from "@/lib/matching/indexed-market";
import type { Market, Program } from "@/lib/matching/market";
import type { MatchResult } from "@/lib/matching/result";
import { FIRST_REVISION } from "@/lib/matching/revision";
import { Rows } from "./bundle-text";
import { renameStep, stepShape } from "./chain";
import { closingDigestOf, closingOf, commitMarket, type CommittedMarket } from "./commit-market";
import { commitResult, headerOf, resultDigestOf } from "./commit-result";
import { compareText } from "./digest";
import { recordDraws } from "./draws";
import { type AnyMarket, givenRankings, isPlain } from "./lists";
import { bySide, otherSide, renameCouple, renameMember } from "./members";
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
  market: z.custom<Market | IndexedMarket>(),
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

/** A bundle whose market is there only to be written. */
type MadeBundle<Kind = Bundle> = Kind extends Bundle
  ? Omit<Kind, "market"> & { market: object }
  : never;

interface BundleContents {
  market: AnyMarket;
  salts: shapes.Tokens;
  rules: shapes.Rules;
  lottery: shapes.Lottery;
  result: MatchResult;
  steps?: Bundle["steps"];
  pseudonymous: boolean;
}

/** Both kinds of bundle have the same digests. */
export function makeBundle(contents: BundleContents): MadeBundle {
  const { market, salts, rules, lottery, result, steps, pseudonymous } = contents;
  const committed = commitMarket(market, salts);
  const seed = seedCommitmentOf(lottery);
  const closing = closingDigestOf(closingOf(committed, rules, seed));
  const draws = recordDraws(committed, result);
  const { outcome } = commitResult(committed, closing, result, draws);
  const chain = steps?.at(-1)?.digest;
  const digests = { seed, closing, result: resultDigestOf(outcome), ...(chain && { chain }) };
  const { engineRevision = FIRST_REVISION } = result;
  const { pseudonym, entries } = committed;
  const shown = pseudonymous ? underPseudonyms(committed) : committed.outline;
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
      market: isPlain(market) ? market : withLists(committed),
      result: { ...headerOf(result), assignments },
      salts,
      ...(chain && { steps }),
    };
  }

  const assignments = result.assignments
    .map(({ applicant, program }) => ({
      applicant: pseudonym("applicants", applicant),
      program: program && pseudonym("programs", program),
    }))
    .sort((first, second) => compareText(first.applicant, second.applicant));
  return {
    ...head,
    pseudonymous,
    market: {
      ...shown,
      ...bySide(
        (side) =>
          new Rows(shown[side], (leaf) =>
            committed.renamedRanking[side](entries[side][leaf].index),
          ),
      ),
    },
    result: { ...headerOf(result), assignments },
    seals: bySide((side) => entries[side].map(({ seal }, leaf) => [shown[side][leaf].id, seal])),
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

function withLists({ ids, lists, outline, sortedRanking }: CommittedMarket): object {
  const rows = bySide(
    (side) =>
      new Rows(
        outline[side],
        hasTies(lists[side])
          ? givenRankings(lists[side], ids[otherSide(side)])
          : sortedRanking[side],
      ),
  );
  return { ...outline, ...rows };
}

/** An outline, sorted by pseudonym throughout, since the order of rows would give ids away. */
function underPseudonyms({ outline, entries, pseudonym, groups }: CommittedMarket): Market {
  const couples = outline.couples
    ?.map((couple) => renameCouple(couple, pseudonym))
    .sort((first, second) => compareText(first.members[0], second.members[0]));
  const { applicants, programs } = bySide((side) =>
    entries[side].map((entry) =>
      renameMember(side, { ...entry.outline, couple: undefined }, pseudonym),
    ),
  );
  return withEveryField<Market>({
    applicants,
    programs: programs as Program[],
    couples: couples?.length ? couples : undefined,
    groups: groups.length > 0 ? groups : undefined,
  });
}
