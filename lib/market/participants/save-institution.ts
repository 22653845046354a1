import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { refuseDuplicate } from "@/lib/platform/refuse-duplicate";
import { participantName } from "./participant-fields";

export const saveInstitutionInput = z.object({
  cycleId: rowId,
  institutionId: rowId.optional(),
  name: participantName,
});

/** Adds an institution, or with `institutionId` renames one. */
export async function saveInstitution(
  request: z.infer<typeof saveInstitutionInput> & { actor: Actor },
): Promise<string> {
  const { actor, cycleId, institutionId, name } = request;
  authorise(actor, "change", cycleId);
  return transaction(async (tx) => {
    const say = sayIn(await lockCycle(tx, cycleId, BEFORE_CLOSING));
    const before =
      institutionId &&
      found(await tx.institution.findFirst({ where: { id: institutionId, cycleId } }));
    const { id } = await refuseDuplicate(
      institutionId
        ? tx.institution.update({ where: { id: institutionId }, data: { name } })
        : tx.institution.create({ data: { cycleId, name } }),
      say("This cycle already has an institution of that name."),
      "name",
    );
    if (before) {
      // An institution may be a person, such as a supervisor.
      const details = { institutionId: id, changes: changesOf(before, { name }, ["name"]) };
      await recordEvent(tx, { actor, cycleId, action: "institution.renamed", details });
    } else {
      const details = { institutionId: id };
      await recordEvent(tx, { actor, cycleId, action: "institution.added", details });
    }
    return id;
  });
}
