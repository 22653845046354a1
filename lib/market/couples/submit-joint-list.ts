import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { applyAsRanked } from "@/lib/market/applications/follow-lists";
import { submissionInput, submitDraft, submittedColumns } from "@/lib/market/rankings/change-list";
import { sameRanking, type ListReply } from "@/lib/market/rankings/list-state";
import { UserError } from "@/lib/platform/errors";
import { changeJointList, coupleReference } from "./change-joint-list";
import { jointReceipt, jointStateOf } from "./joint-state";
import { mailMembers, membersOf, namesOf, WITH_MEMBERS } from "./own-couple";
import { brokenJointRule, pairRankingOf } from "./pairs";

export const submitJointListInput = coupleReference.extend(submissionInput.shape);

/** The draft at `revision` counts once both members have submitted it. */
export function submitJointList(
  request: z.infer<typeof submitJointListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, cycleId, coupleId, revision } = request;
  return changeJointList(request, (tx, held) =>
    submitDraft(held, request, async (ranking) => {
      const { cycle, row, state, applicantId, mayRank } = held;
      const isSubmitted = state.submitted && sameRanking(ranking, state.submitted.ranking);
      if (state.awaiting === "partner" || isSubmitted) return state;
      if (ranking.length === 0) throw new UserError("Rank at least one pair, or unlink.");
      const fault = brokenJointRule(pairRankingOf(ranking), cycle);
      if (fault) throw new UserError(sayIn(cycle)(fault));

      const isAgreed = state.awaiting === "you";
      const saved = await tx.couple.update({
        where: { id: coupleId },
        data: isAgreed
          ? { ...submittedColumns(ranking, namesOf(row).join(" and ")), proposerId: null }
          : { proposerId: applicantId, proposal: ranking },
        include: WITH_MEMBERS,
      });
      if (isAgreed) await applyAsRanked(tx, [row.firstId, row.secondId]);
      for (const member of [row.first, row.second]) {
        if (isAgreed) {
          await mailMembers(tx, [member], `Your joint list is submitted: ${cycle.name}`, [
            "You have both submitted the same version. It counts in place of your own lists, unless you both submit another or one of you unlinks.",
            `Keep this receipt. After closing, paste it under “Verify” to check that this version was counted: ${jointReceipt(saved, member.id)}`,
          ]);
        } else if (member.id !== applicantId) {
          await mailMembers(tx, [member], `Your joint list is waiting for you: ${cycle.name}`, [
            "Your partner has submitted a version of your joint list. It counts only once you submit it too.",
          ]);
        }
      }
      const action = isAgreed ? "couple.list-submitted" : "couple.list-proposed";
      await recordEvent(tx, { actor, cycleId, action, details: { ...membersOf(row), revision } });
      return jointStateOf(saved, applicantId, mayRank);
    }),
  );
}
