import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, INSTALLATION } from "@/lib/core/authorise";
import {
  cycleDetails,
  cycleNature,
  cycleRules,
  requireCompatibleRules,
  requireRankingForSignUp,
} from "@/lib/core/cycles/cycle-settings";
import { PRESETS } from "@/lib/core/cycles/presets";
import { recordEvent } from "@/lib/core/events/record-event";
import { NO_COUPLES, type OfferTerms } from "@/lib/core/offers/terms";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export const newCycle = cycleDetails.extend(cycleNature.shape).extend(cycleRules.shape);

/** A rule that is left out is the kind's. What is not a cycle at all is left for the schema. */
export function withPreset(input: unknown): unknown {
  const { data } = cycleNature.pick({ kind: true }).safeParse(input);
  return data ? { ...PRESETS[data.kind].rules, ...(input as object) } : input;
}

export const createCycleInput = z.preprocess(withPreset, newCycle);

/** What the pages set on a draft, and the API with the cycle itself. Times are in ISO 8601. */
type Further = Partial<
  OfferTerms & Record<"timeZone" | "applicationsCloseAt" | "closesAt", string>
>;

export async function createCycle(
  request: z.infer<typeof newCycle> & Further & { actor: Actor },
): Promise<string> {
  const { actor, ...data } = request;
  authorise(actor, "change", INSTALLATION);
  requireCompatibleRules(data);
  requireRankingForSignUp(data);
  if (data.hasOffers && data.allowCouples) throw new UserError(NO_COUPLES, "allowCouples");
  const { choiceRule, fields } = PRESETS[data.kind];
  return transaction(async (tx) => {
    const { id } = await tx.cycle.create({
      data: { ...data, choiceRule, fields: { create: fields } },
    });
    await recordEvent(tx, { actor, cycleId: id, action: "cycle.created", details: data });
    return id;
  });
}
