import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { emailAddress, rowId } from "@/lib/platform/fields";
import { refuseDuplicate } from "@/lib/platform/refuse-duplicate";
import { lockStaff } from "./lock-staff";
import { participantName } from "./participant-fields";

export const addStaffMemberInput = z.object({
  institutionId: rowId,
  name: participantName,
  email: emailAddress,
  role: z.enum(["director", "coordinator"], "Choose a role."),
});

/** Allowed in every state: someone new may have to read the roster after publication. */
export async function addStaffMember(
  request: z.infer<typeof addStaffMemberInput> & { actor: Actor },
): Promise<string> {
  const { actor, institutionId, name, email, role } = request;
  return transaction(async (tx) => {
    const { cycleId } = await lockStaff(tx, actor, institutionId);
    const say = sayIn(await readVocabulary(tx, cycleId));
    const { id } = await refuseDuplicate(
      tx.staffMember.create({ data: { institutionId, name, email, role } }),
      say("Someone on this institution's staff has that address."),
      "email",
    );
    const details = { institutionId, staffMemberId: id, role };
    await recordEvent(tx, { actor, cycleId, action: "staff.added", details });
    return id;
  });
}
