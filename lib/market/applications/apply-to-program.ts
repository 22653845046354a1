import { ownApplicant } from "@/lib/core/access";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { requireApplicationsOpen } from "@/lib/core/cycles/schedule";
import { recordEvent } from "@/lib/core/events/record-event";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
import { flagReturnedApplicant } from "@/lib/market/rankings/flag-returned";
import { transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import type { ApplicationRequest } from "./application-request";
import { restoreValues } from "./withdrawn-values";

export function applyToProgram({ actor, cycleId, programId }: ApplicationRequest): Promise<void> {
  return transaction(async (tx) => {
    const applicant = found(await tx.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
    const cycle = await lockCycle(tx, cycleId, ["open"]);
    requireApplicationsOpen(cycle);
    const say = sayIn(cycle);
    const program = found(await tx.program.findFirst({ where: { id: programId, cycleId } }));
    if (applicant.withdrawnAt) throw new ConflictError("You have withdrawn from this cycle.");
    if (program.withdrawnAt) throw new ConflictError(say("This program has withdrawn."));
    if (choiceRuleOf(program, cycle).method !== "hand") {
      throw new ConflictError(say("You apply to this program by submitting a list that ranks it."));
    }
    const details = { applicantId: applicant.id, programId };
    const { count } = await tx.application.createMany({ data: details, skipDuplicates: true });
    if (count === 0) return;
    await restoreValues(tx, [applicant.id]);
    await flagReturnedApplicant(tx, applicant, programId);
    await recordEvent(tx, { actor, cycleId, action: "application.made", details });
  });
}
