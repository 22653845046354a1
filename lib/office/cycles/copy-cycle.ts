import { authorise, INSTALLATION } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { cycleDetails } from "@/lib/core/cycles/cycle-settings";
import { recordEvent } from "@/lib/core/events/record-event";
import { copyTexts } from "@/lib/core/texts/stored-texts";
import { transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { carriedSettings } from "./carried-over";
import { copyFields } from "./copy-fields";
import { copyInstitutions } from "./copy-institutions";

export const copyCycleInput = cycleReference.extend({ name: cycleDetails.shape.name });

/** A draft with another cycle's rules, institutions, programs and staff. Gives its id. */
export async function copyCycle(request: CycleRequest & { name: string }): Promise<string> {
  const { actor, name } = request;
  authorise(actor, "change", INSTALLATION);
  return transaction(async (tx) => {
    const original = found(await tx.cycle.findUnique({ where: { id: request.cycleId } }));
    const data = { ...carriedSettings(original), name, allowSignUp: original.allowSignUp };
    const { id: cycleId } = await tx.cycle.create({ data });
    await copyFields(tx, { from: original.id, to: cycleId });
    await copyTexts(tx, { from: original.id, to: cycleId });
    await copyInstitutions(tx, { from: original.id, to: cycleId });
    const details = { ...data, copiedFrom: original.id };
    await recordEvent(tx, { actor, cycleId, action: "cycle.created", details });
    return cycleId;
  });
}
