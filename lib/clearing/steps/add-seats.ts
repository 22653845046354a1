import type { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import { requireWaitingLists } from "@/lib/core/offers/lock-released";
import { blankAsNull, optionalText, requiredText, wholeNumber } from "@/lib/platform/fields";
import { makeStep, requireRunningProgram } from "./make-step";
import { storeStep } from "./store-step";

export const addSeatsInput = cycleReference.extend({
  /** One of these two. */
  programCode: blankAsNull(requiredText(200)),
  groupId: blankAsNull(requiredText(200)),
  seats: wholeNumber(1, 100_000),
  /** What they are reserved for; blank for open seats. */
  trait: blankAsNull(requiredText(500)),
  reason: optionalText(500).default(""),
});

/** Nobody moves until the next wave. Seats cannot be taken away again. */
export async function addSeats(
  request: z.infer<typeof addSeatsInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, programCode, groupId, seats, trait, reason } = request;
  authorise(actor, "change", cycleId);
  const added = { program: programCode ?? undefined, group: groupId ?? undefined, seats, trait };
  await makeStep(
    cycleId,
    { kind: "seats", changes: { addedSeats: [added] } },
    async (tx, cycle) => {
      requireWaitingLists(cycle);
      if (programCode) await requireRunningProgram(tx, cycle, programCode);
    },
    async (tx, cycle, drafted) => {
      await storeStep(tx, cycle, drafted, { reason, madeBy: actor.name });
      const details = { step: drafted.draft.number, seats };
      await recordEvent(tx, { actor, cycleId, action: "seats.added", details });
    },
  );
}
