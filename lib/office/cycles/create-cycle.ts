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
import { transaction } from "@/lib/platform/database";

const newCycle = cycleDetails.extend(cycleNature.shape).extend(cycleRules.shape);

/** A rule that is left out is the kind's. What is not a cycle at all is left for the schema. */
function withPreset(input: unknown): unknown {
  const { data } = cycleNature.pick({ kind: true }).safeParse(input);
  return data ? { ...PRESETS[data.kind].rules, ...(input as object) } : input;
}

export const createCycleInput = z.preprocess(withPreset, newCycle);

/** The API opens and closes every cycle that it makes. */
export const createCycleBody = z.preprocess(
  withPreset,
  newCycle.omit({ importsOnly: true }).strict(),
);

export async function createCycle(
  request: z.infer<typeof newCycle> & { actor: Actor },
): Promise<string> {
  const { actor, ...data } = request;
  authorise(actor, "change", INSTALLATION);
  requireCompatibleRules(data);
  requireRankingForSignUp(data);
  const { choiceRule, fields } = PRESETS[data.kind];
  return transaction(async (tx) => {
    const { id } = await tx.cycle.create({
      data: { ...data, choiceRule, fields: { create: fields } },
    });
    await recordEvent(tx, { actor, cycleId: id, action: "cycle.created", details: data });
    return id;
  });
}
