import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { applyAsRanked } from "@/lib/market/applications/follow-lists";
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

export const submitListInput = submissionInput.extend({ listId: rowId });

/** Makes the draft at `revision` the version that counts. */
export function submitList(
  request: z.infer<typeof submitListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, listId, revision, shown } = request;
  return changeOwnList(actor, { id: listId }, async (tx, held) => {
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
      if (list.programId) {
        const considered = shown?.filter(mayRank) ?? candidates.map(({ id }) => id);
        await markConsidered(tx, list.programId, considered);
      }
      if (list.applicantId) await applyAsRanked(tx, [list.applicantId]);
      await mailSubmission(tx, { actor, cycle, list });
      const details = { listId, revision, receipt: listReceipt(list) };
      await recordEvent(tx, { actor, cycleId: cycle.id, action: "list.submitted", details });
      return readOwnState(tx, list, mayRank);
    });
  });
}
