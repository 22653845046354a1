import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { sayIn } from "@/lib/core/cycles/say";
import { draftInput, saveDraft } from "@/lib/market/rankings/change-list";
import { brokenRule } from "@/lib/market/rankings/list-rules";
import {
  keepRankable,
  rankingOf,
  sameRanking,
  type ListReply,
} from "@/lib/market/rankings/list-state";
import { among } from "@/lib/market/rankings/read-candidates";
import { draftOf } from "@/lib/market/rankings/stored-list";
import type { Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { checkbox } from "@/lib/platform/fields";
import { changeJointList, coupleReference, type HeldJointList } from "./change-joint-list";
import { jointStateOf } from "./joint-state";
import { namesOf, WITH_MEMBERS } from "./own-couple";
import { draftPairs, MAX_PAIRS } from "./pairs";

export const saveJointListInput = coupleReference.extend(draftInput.shape);
export const draftJointListInput = coupleReference.extend({
  withUnplaced: checkbox,
  revision: z.coerce.number().int().min(0),
});

function save(
  tx: Transaction,
  held: HeldJointList,
  request: z.infer<typeof draftInput> & { actor: Actor },
): Promise<ListReply> {
  const { row, state, applicantId, mayRank } = held;
  const fault = brokenRule(request.tiers, { maxRanked: MAX_PAIRS });
  if (fault) throw new UserError(fault);
  return saveDraft(held, request, async (columns, ranking) => {
    // A submission is of one version. Naming a tier does not make another.
    const proposerId = sameRanking(ranking, rankingOf(state.tiers)) ? undefined : null;
    const saved = await tx.couple.update({
      where: { id: row.id },
      data: { ...columns, savedById: applicantId, proposerId },
      include: WITH_MEMBERS,
    });
    return jointStateOf(saved, applicantId, mayRank);
  });
}

export function saveJointList(
  request: z.infer<typeof saveJointListInput> & { actor: Actor },
): Promise<ListReply> {
  return changeJointList(request, (tx, held) => save(tx, held, request));
}

/** Replaces the shared draft with pairs made from the members' own lists as they now stand. */
export function draftJointList(
  request: z.infer<typeof draftJointListInput> & { actor: Actor },
): Promise<void> {
  const { actor, withUnplaced } = request;
  return changeJointList(request, async (tx, held) => {
    const { cycle, row, applicantId, choices } = held;
    // The page's revision does not follow one's own edits, so only the partner's are a conflict.
    if (request.revision !== row.revision && row.savedById !== applicantId) {
      throw new ConflictError(
        `${row.savedBy} has changed the joint list. Reload the page to see it first.`,
      );
    }
    const [first, second] = [row.first, row.second].map(({ list }, side) => {
      const ranking = rankingOf(keepRankable(draftOf(found(list)), among(choices[side])));
      if (ranking.length > 0) return ranking;
      throw new UserError(sayIn(cycle)`${namesOf(row)[side]} has not ranked any program yet.`);
    });
    const ranking = draftPairs([first, second], { withUnplaced, allowTies: cycle.applicantTies });
    const tiers = ranking.map((members) => ({ name: "", members }));
    await save(tx, held, { actor, revision: row.revision, tiers });
  });
}
