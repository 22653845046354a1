import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import type { Prisma } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { optionalText } from "@/lib/platform/fields";
import {
  keepRankable,
  rankingOf,
  sameRanking,
  type ListReply,
  type ListState,
  type MayRank,
  type Tier,
} from "./list-state";
import { draftOf, type StoredList } from "./stored-list";

/* Saving and submitting, for own and joint lists alike. */

const MAX_TIERS = 100_000;
const revision = z.int().min(0);

export const draftInput = z.object({
  revision,
  tiers: z
    .array(z.object({ name: optionalText(80), members: z.array(z.string()) }))
    .max(MAX_TIERS, `A list can have at most ${MAX_TIERS.toLocaleString("en")} tiers.`),
});

export const submissionInput = z.object({
  revision,
  /** The candidates on the submitter's page. Without it, all that there are now. */
  shown: z.array(z.string()).optional(),
});

/** A list whose row is locked, and what the actor sees of it. */
export interface HeldList {
  cycle: Cycle;
  row: StoredList;
  state: ListState;
  mayRank: MayRank;
}

type Columns = Prisma.RankingListUpdateManyMutationInput & Prisma.CoupleUpdateManyMutationInput;

function checkMembers(tiers: readonly Tier[], mayRank: MayRank, say: Say): void {
  const seen = new Set<string>();
  for (const [index, { members }] of tiers.entries()) {
    for (const code of members) {
      const place = say`Tier ${index + 1}: “${code.slice(0, 80)}”`;
      if (seen.has(code)) throw new UserError(`${place} is on the list twice.`);
      if (!mayRank(code)) {
        throw new UserError(`${place} cannot be ranked without an application. Reload the page.`);
      }
      seen.add(code);
    }
  }
}

/** Has `store` write a draft, unless someone else has saved since `revision`. */
export async function saveDraft(
  { cycle, row, state, mayRank }: HeldList,
  request: z.infer<typeof draftInput> & { actor: Actor },
  store: (columns: Columns, ranking: string[][]) => Promise<ListState>,
): Promise<ListReply> {
  const tiers = keepRankable(request.tiers, mayRank);
  if (request.revision !== row.revision) {
    // The same tiers again are a retry whose first answer was lost, not a conflict.
    return { status: isDeepStrictEqual(tiers, state.tiers) ? "ok" : "conflict", list: state };
  }
  // Someone who withdraws while a page is open must not block every save from that page.
  const rankedBefore = new Set(rankingOf(draftOf(row)).flat());
  const say = sayIn(cycle, "applicantId" in row && !row.applicantId ? "program" : "applicant");
  checkMembers(request.tiers, (id) => mayRank(id) || rankedBefore.has(id), say);
  const ranking = rankingOf(tiers);
  const columns = {
    draft: request.tiers,
    revision: row.revision + 1,
    savedAt: new Date(),
    savedBy: request.actor.name,
    edited: !sameRanking(ranking, state.submitted?.ranking ?? []),
  };
  return { status: "ok", list: await store(columns, ranking) };
}

/** Hands the draft's ranking to `submit`, if that is the one that the submitter saw. */
export async function submitDraft(
  { state }: HeldList,
  { revision, shown }: z.infer<typeof submissionInput>,
  submit: (ranking: string[][]) => Promise<ListState>,
): Promise<ListReply> {
  if (revision !== state.revision) return { status: "conflict", list: state };
  const ranking = rankingOf(state.tiers);
  // Whoever is back from a withdrawal returns to the draft without a new revision.
  const seen = shown && new Set(shown);
  if (seen && ranking.flat().some((id) => !seen.has(id))) {
    throw new ConflictError(
      "This list has names that your page does not show. Reload the page and check it first.",
    );
  }
  return { status: "ok", list: await submit(ranking) };
}

export function submittedColumns(ranking: string[][], submittedBy: string): Columns {
  return { submitted: ranking, submittedAt: new Date(), submittedBy, edited: false };
}
