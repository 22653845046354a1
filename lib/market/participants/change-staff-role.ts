import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { may } from "@/lib/core/authorise";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { addStaffMemberInput } from "./add-staff-member";
import { lockStaffMember } from "./lock-staff";
import { staffMemberReference } from "./remove-staff-member";

export const changeStaffRoleInput = staffMemberReference.extend({
  role: addStaffMemberInput.shape.role,
});

export function changeStaffRole(
  request: z.infer<typeof changeStaffRoleInput> & { actor: Actor },
): Promise<void> {
  const { actor, staffMemberId, role } = request;
  return transaction(async (tx) => {
    const before = await lockStaffMember(tx, actor, staffMemberId);
    const { userId, institution } = before;
    // Otherwise the last director could leave nobody able to submit.
    if (userId === actor.id && !may(actor, "change", institution.cycleId)) {
      throw new UserError("Ask another director or an administrator to change your role.");
    }
    await tx.staffMember.updateMany({ where: { id: staffMemberId }, data: { role } });
    await recordEvent(tx, {
      actor,
      cycleId: institution.cycleId,
      action: "staff.role-changed",
      details: {
        institutionId: institution.id,
        staffMemberId,
        changes: changesOf(before, { role }),
      },
    });
  });
}
