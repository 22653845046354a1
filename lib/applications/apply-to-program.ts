import { recordEvent } from "@/lib/audit/record-event";
import { lockCycle } from "@/lib/cycles/lock-cycle";
import { ownApplicant } from "@/lib/participants/access";
import { transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import type { ApplicationRequest } from "./application-request";

export function applyToProgram({ actor, cycleId, programId }: ApplicationRequest): Promise<void> {
  return transaction(async (tx) => {
    const applicant = found(await tx.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
    await lockCycle(tx, cycleId, ["open"]);
    found(await tx.program.findFirst({ where: { id: programId, cycleId } }));
    const details = { applicantId: applicant.id, programId };
    const { count } = await tx.application.createMany({ data: details, skipDuplicates: true });
    if (count > 0) await recordEvent(tx, { actor, cycleId, action: "application.made", details });
  });
}
