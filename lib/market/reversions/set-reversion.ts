import { z } from "zod";
import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { changesOf } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { describeLoop } from "@/lib/matching/reversions/describe-loop";
import { transaction, type Transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { blankAsNull, requiredText, rowId } from "@/lib/platform/fields";

export const setReversionInput = z.object({
  programId: rowId,
  revertsTo: blankAsNull(requiredText(200)),
});

export async function readReversions(
  tx: Transaction,
  cycleId: string,
): Promise<Map<string, string>> {
  const rows = await tx.$queryRaw<{ donor: string; receiver: string }[]>`
    SELECT p.code AS donor, r.code AS receiver
    FROM "Program" p JOIN "Program" r ON r.id = p."revertsToId" WHERE p."cycleId" = ${cycleId}`;
  return new Map(rows.map(({ donor, receiver }) => [donor, receiver]));
}

/** Sends a program's unfilled seats to the program with the code `revertsTo`, or to none. */
export function setReversion(
  request: z.infer<typeof setReversionInput> & { actor: Actor },
): Promise<void> {
  const { actor, programId, revertsTo } = request;
  return transaction(async (tx) => {
    const { cycleId, code } = found(
      await tx.program.findFirst({ where: { id: programId, institution: managedBy(actor) } }),
    );
    // Alone, since two changes that are each harmless can close a loop together.
    const say = sayIn(await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive"));
    const reversions = await readReversions(tx, cycleId);
    const changes = changesOf({ revertsTo: reversions.get(code) }, { revertsTo });
    let revertsToId: string | null = null;
    if (revertsTo !== null) {
      const receiver = await tx.program.findFirst({
        where: { cycleId, code: revertsTo, withdrawnAt: null },
      });
      if (!receiver)
        throw new UserError(say("No program with that id is taking part."), "revertsTo");
      // The receiver may have to take more people than it offered to, which is for it to decide.
      if (
        !(await tx.institution.count({
          where: { id: receiver.institutionId, ...managedBy(actor) },
        }))
      ) {
        throw new UserError(
          say("Only the match office can pass seats to another institution."),
          "revertsTo",
        );
      }
      const loop = describeLoop(reversions.set(code, revertsTo));
      if (loop) throw new UserError(loop, "revertsTo");
      revertsToId = receiver.id;
    }
    await withoutNewFaults(tx, cycleId, () =>
      tx.program.update({ where: { id: programId }, data: { revertsToId } }),
    );
    const action = revertsToId ? "program.reversion-set" : "program.reversion-removed";
    await recordEvent(tx, { actor, cycleId, action, details: { programId, changes } });
  });
}
