import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { submittableBy } from "./access";
import { brokenRule, listRulesOf } from "./list-rules";
import { rankingOf, type ListReply } from "./list-state";
import { lockList } from "./lock-list";
import { mailSubmission } from "./mail-submission";
import { listReceipt } from "./receipt";
import { listStateOf } from "./stored-list";

export const submitListInput = z.object({ listId: rowId, revision: z.int().min(0) });

/** Makes the draft at `revision` the version that counts, so nobody submits what they never saw. */
export function submitList(
  request: z.infer<typeof submitListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, listId, revision } = request;
  return transaction(async (tx) => {
    const { cycle, list, candidates } = await lockList(tx, actor, listId);
    if ((await tx.rankingList.count({ where: { id: listId, ...submittableBy(actor) } })) === 0) {
      throw new UserError("Only a director can submit this list.");
    }
    const current = listStateOf(list, candidates);
    if (revision !== list.revision) return { status: "conflict", list: current };
    const rules = listRulesOf(cycle, list.applicantId ? "applicant" : "program");
    const fault = brokenRule(current.tiers, rules);
    if (fault) throw new UserError(fault);

    const submitted = await tx.rankingList.update({
      where: { id: listId },
      data: {
        submitted: rankingOf(current.tiers),
        submittedAt: new Date(),
        submittedBy: actor.name,
        edited: false,
      },
    });
    await mailSubmission(tx, { actor, cycle, list: submitted });
    const details = { listId, revision, receipt: listReceipt(submitted) };
    await recordEvent(tx, { actor, cycleId: cycle.id, action: "list.submitted", details });
    return { status: "ok", list: listStateOf(submitted, candidates) };
  });
}
