import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { brokenRule } from "@/lib/market/rankings/list-rules";
import {
  rankingOf,
  sameRanking,
  type ListReply,
  type ListState,
  type Tier,
} from "@/lib/market/rankings/list-state";
import { codesOf } from "@/lib/market/rankings/read-candidates";
import { checkMembers, saveListInput } from "@/lib/market/rankings/save-list";
import { draftOf, keepCandidates } from "@/lib/market/rankings/stored-list";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import { checkbox, rowId } from "@/lib/platform/fields";
import { jointStateOf, rankable, readChoices } from "./joint-state";
import { lockOwnCouple, WITH_MEMBERS, type LinkedCouple } from "./own-couple";
import { draftPairs, MAX_PAIRS } from "./pairs";

export const coupleReference = cycleReference.extend({ coupleId: rowId });
export const saveJointListInput = coupleReference.extend(
  saveListInput.omit({ listId: true }).shape,
);
export const draftJointListInput = coupleReference.extend({
  withUnplaced: checkbox,
  revision: z.coerce.number().int().min(0),
});

function store(
  tx: Transaction,
  { actor, couple, before }: { actor: Actor; couple: LinkedCouple; before: ListState },
  tiers: Tier[],
): Promise<LinkedCouple> {
  const ranking = rankingOf(tiers);
  return tx.couple.update({
    where: { id: couple.id },
    data: {
      draft: tiers.map((tier) => ({ ...tier })),
      revision: couple.revision + 1,
      savedAt: new Date(),
      savedBy: actor.name,
      edited: !sameRanking(ranking, before.submitted?.ranking ?? []),
      // A submission is of one version. Naming a tier does not make another.
      proposerId: sameRanking(ranking, rankingOf(before.tiers)) ? undefined : null,
    },
    include: WITH_MEMBERS,
  });
}

/** Saves the shared draft, unless the partner has saved since `revision`. */
export function saveJointList(
  request: z.infer<typeof saveJointListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, revision, tiers } = request;
  return transaction(async (tx) => {
    const { applicant, couple } = await lockOwnCouple(tx, request);
    const fault = brokenRule(tiers, { maxRanked: MAX_PAIRS });
    if (fault) throw new UserError(fault);
    const choices = await readChoices(tx, couple);
    const before = jointStateOf(couple, applicant.id, choices);
    if (revision !== couple.revision) {
      return { status: isDeepStrictEqual(tiers, before.tiers) ? "ok" : "conflict", list: before };
    }
    const mayRank = rankable(choices);
    const rankedBefore = new Set(rankingOf(draftOf(couple)).flat());
    checkMembers(tiers, (id) => mayRank(id) || rankedBefore.has(id));
    const saved = await store(tx, { actor, couple, before }, tiers);
    return { status: "ok", list: jointStateOf(saved, applicant.id, choices) };
  });
}

/** Replaces the shared draft with pairs made from the members' own lists as they now stand. */
export function draftJointList(
  request: z.infer<typeof draftJointListInput> & { actor: Actor },
): Promise<void> {
  const { actor, withUnplaced } = request;
  return transaction(async (tx) => {
    const { cycle, applicant, couple } = await lockOwnCouple(tx, request);
    // The page's revision does not follow one's own edits, so only the partner's are a conflict.
    if (request.revision !== couple.revision && couple.savedBy !== actor.name) {
      throw new ConflictError(
        `${couple.savedBy} has changed the joint list. Reload the page to see it first.`,
      );
    }
    const choices = await readChoices(tx, couple);
    const [first, second] = [couple.first, couple.second].map(({ name, list }, side) => {
      const ranking = rankingOf(keepCandidates(draftOf(found(list)), codesOf(choices[side])));
      if (ranking.length === 0) throw new UserError(`${name} has not ranked any program yet.`);
      return ranking;
    });
    const ranking = draftPairs([first, second], { withUnplaced, allowTies: cycle.applicantTies });
    const before = jointStateOf(couple, applicant.id, choices);
    await store(
      tx,
      { actor, couple, before },
      ranking.map((members) => ({ name: "", members })),
    );
  });
}
