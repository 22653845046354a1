import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { rankingOf, sameRanking, type ListReply } from "@/lib/market/rankings/list-state";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { jointReceipt, jointStateOf, readChoices } from "./joint-state";
import { lockOwnCouple, mailMembers, membersOf, WITH_MEMBERS } from "./own-couple";
import { brokenJointRule, pairRankingOf } from "./pairs";
import { coupleReference } from "./save-joint-list";

export const submitJointListInput = coupleReference.extend({ revision: z.int().min(0) });

/** The draft at `revision` counts once both members have submitted it. */
export function submitJointList(
  request: z.infer<typeof submitJointListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, cycleId, coupleId, revision } = request;
  return transaction(async (tx) => {
    const { cycle, applicant, couple } = await lockOwnCouple(tx, request);
    const choices = await readChoices(tx, couple);
    const current = jointStateOf(couple, applicant.id, choices);
    if (revision !== couple.revision) return { status: "conflict", list: current };
    const ranking = rankingOf(current.tiers);
    // Not `edited`: a reinstated program's pairs return to the draft without a save.
    const counts = current.submitted && sameRanking(ranking, current.submitted.ranking);
    if (current.awaiting === "partner" || counts) return { status: "ok", list: current };

    if (ranking.length === 0) throw new UserError("Rank at least one pair, or unlink.");
    const fault = brokenJointRule(pairRankingOf(ranking), cycle);
    if (fault) throw new UserError(fault);

    const members = [couple.first, couple.second];
    const isAgreed = current.awaiting === "you";
    const submittedBy = members.map(({ name }) => name).join(" and ");
    const saved = await tx.couple.update({
      where: { id: coupleId },
      data: isAgreed
        ? {
            submitted: ranking,
            submittedAt: new Date(),
            submittedBy,
            edited: false,
            proposerId: null,
          }
        : { proposerId: applicant.id },
      include: WITH_MEMBERS,
    });
    for (const member of members) {
      if (isAgreed) {
        await mailMembers(tx, [member], `Your joint list is submitted: ${cycle.name}`, [
          "You have both submitted the same version. It counts in place of your own lists, unless you both submit another or one of you unlinks.",
          `Keep this receipt. After closing, paste it under “Verify” to check that this version was counted: ${jointReceipt(saved, member.id)}`,
        ]);
      } else if (member.id !== applicant.id) {
        await mailMembers(tx, [member], `Your joint list is waiting for you: ${cycle.name}`, [
          "Your partner has submitted a version of your joint list. It counts only once you submit it too.",
        ]);
      }
    }
    const action = isAgreed ? "couple.list-submitted" : "couple.list-proposed";
    await recordEvent(tx, { actor, cycleId, action, details: { ...membersOf(couple), revision } });
    return { status: "ok", list: jointStateOf(saved, applicant.id, choices) };
  });
}
