import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { applyAsRanked } from "@/lib/market/applications/follow-lists";
import { requireGroupOrder } from "@/lib/market/seats/find-faults";
import { Prisma } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { maySubmit } from "./access";
import { submissionInput, submitDraft, submittedColumns } from "./change-list";
import { markConsidered } from "./late-applicants";
import { brokenRule, listRulesOf } from "./list-rules";
import type { ListReply } from "./list-state";
import { mailSubmission } from "./mail-submission";
import { changeOwnList, readOwnState } from "./own-list";
import { listReceipt } from "./receipt";
import { passOn } from "./shared-list";

export const submitListInput = submissionInput.extend({ listId: rowId });

/** Makes the draft at `revision` the version that counts. */
export function submitList(
  request: z.infer<typeof submitListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, listId, revision, shown } = request;
  return changeOwnList(actor, { id: listId }, [], async (tx, held) => {
    const { cycle, row, state, candidates, mayRank } = held;
    if (!(await maySubmit(tx, actor, listId))) {
      throw new UserError("Only a director can submit this list.");
    }
    return submitDraft(held, request, async (ranking) => {
      const rules = listRulesOf(cycle, row.applicantId ? "applicant" : "program");
      const fault = brokenRule(state.tiers, rules);
      if (fault) throw new UserError(fault);
      const list = await tx.rankingList.update({
        where: { id: listId },
        data: { ...submittedColumns(ranking, actor.name), replaced: Prisma.DbNull },
      });
      const counted = list.sharedById ? await passOn(tx, list) : [list];
      for (const programId of counted.flatMap((each) => each.programId ?? [])) {
        const considered = shown?.filter(mayRank) ?? candidates.map(({ id }) => id);
        await markConsidered(tx, programId, considered);
      }
      if (list.programId) await requireGroupOrder(tx, list.programId);
      if (list.applicantId) await applyAsRanked(tx, [list.applicantId]);
      await mailSubmission(tx, { actor, cycle, list });
      for (const each of counted) {
        const details = { listId: each.id, revision, receipt: listReceipt(each) };
        await recordEvent(tx, { actor, cycleId: cycle.id, action: "list.submitted", details });
      }
      return readOwnState(tx, list, mayRank);
    });
  });
}
