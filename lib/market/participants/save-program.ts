import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { requireOnlyLeftOver } from "@/lib/core/cycles/left-over";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { sayIn } from "@/lib/core/cycles/say";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { announceCapacity } from "@/lib/core/news/announce-capacity";
import { joinSharedList } from "@/lib/market/rankings/shared-list";
import { transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { optionalText, rowId, wholeNumber } from "@/lib/platform/fields";
import { refuseDuplicate } from "@/lib/platform/refuse-duplicate";
import { createProgram } from "./create-participants";
import { lockInstitution } from "./lock-institution";
import {
  checkLocation,
  locationFields,
  participantCode,
  participantName,
} from "./participant-fields";

export const saveProgramInput = z
  .object({
    institutionId: rowId,
    programId: rowId.optional(),
    code: participantCode,
    name: participantName,
    capacity: wholeNumber(0, 1_000_000),
    city: optionalText(120).default(""),
    description: optionalText(2000).default(""),
    ...locationFields,
  })
  .superRefine(checkLocation);

/** Adds a program, or with `programId` changes one. A code never changes. */
export function saveProgram(
  request: z.infer<typeof saveProgramInput> & { actor: Actor },
): Promise<string> {
  const { actor, institutionId, programId, code, ...fields } = request;
  return transaction(async (tx) => {
    const { cycleId } = await lockInstitution(tx, actor, institutionId);
    const say = sayIn(await readVocabulary(tx, cycleId));
    const before =
      programId && found(await tx.program.findFirst({ where: { id: programId, institutionId } }));
    const program = await refuseDuplicate(
      programId
        ? tx.program.update({ where: { id: programId }, data: fields })
        : createProgram(tx, { cycleId, institutionId, code, ...fields }),
      say("Another program in this cycle has that id."),
      "code",
    );
    const { id, capacity } = program;
    if (!before) await joinSharedList(tx, program);
    await requireOnlyLeftOver(tx, cycleId);
    if (before) {
      await announceCapacity(tx, before);
      const details = { programId: id, changes: changesOf(before, fields, ["description"]) };
      await recordEvent(tx, { actor, cycleId, action: "program.changed", details });
    } else {
      const details = { programId: id, capacity };
      await recordEvent(tx, { actor, cycleId, action: "program.added", details });
    }
    return id;
  });
}
