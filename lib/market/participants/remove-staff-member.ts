import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { may } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { lockStaffMember } from "./lock-staff";

export const staffMemberReference = z.object({ staffMemberId: rowId });

export function removeStaffMember(request: { actor: Actor; staffMemberId: string }): Promise<void> {
  const { actor, staffMemberId } = request;
  return transaction(async (tx) => {
    const { userId, institution } = await lockStaffMember(tx, actor, staffMemberId);
    if (userId === actor.id && !may(actor, "change", institution.cycleId)) {
      throw new UserError("Ask another director or an administrator to remove you.");
    }
    await tx.staffMember.deleteMany({ where: { id: staffMemberId } });
    await recordEvent(tx, {
      actor,
      cycleId: institution.cycleId,
      action: "staff.removed",
      details: { institutionId: institution.id, staffMemberId },
    });
  });
}
