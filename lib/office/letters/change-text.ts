import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { faultIn, tidyText } from "@/lib/core/texts/check-text";
import { TEXT_KEYS, TEXTS } from "@/lib/core/texts/texts";
import { transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { optionalText } from "@/lib/platform/fields";

export const changeTextInput = cycleReference.extend({
  key: z.enum(TEXT_KEYS, "There is no such text."),
  text: optionalText(10_000),
});

/** Giving the standard text goes back to it, so that the cycle follows any later change to it. */
export async function changeText(
  request: z.infer<typeof changeTextInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, key } = request;
  authorise(actor, "change", cycleId);
  const text = tidyText(request.text);
  const fault = faultIn(key, text);
  if (fault) throw new UserError(fault, "text");
  const { standard, title } = TEXTS[key];
  await transaction(async (tx) => {
    await requireNotAbandoned(tx, cycleId);
    const select = { texts: { where: { key } } };
    const [own] = found(await tx.cycle.findUnique({ where: { id: cycleId }, select })).texts;
    if (text === (own?.text ?? standard)) return;
    if (text === standard) await tx.cycleText.deleteMany({ where: { cycleId, key } });
    else {
      const where = { cycleId_key: { cycleId, key } };
      await tx.cycleText.upsert({ where, create: { cycleId, key, text }, update: { text } });
    }
    // The text itself stays out of the log, which can never be erased: it may name people.
    const action = text === standard ? "text.reset" : "text.changed";
    await recordEvent(tx, { actor, cycleId, action, details: { text: title } });
  });
}
