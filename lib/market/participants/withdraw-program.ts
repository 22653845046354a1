import { z } from "zod";
import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { programName } from "@/lib/core/names";
import { announce } from "@/lib/core/news/announce";
import { flagReturnedProgram } from "@/lib/market/rankings/flag-returned";
import { transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { requiredText, rowId } from "@/lib/platform/fields";

export const programReference = z.object({ programId: rowId });
export const withdrawProgramInput = programReference.extend({ reason: requiredText(500) });

interface ProgramRequest {
  actor: Actor;
  programId: string;
}

type Change = { kind: "programWithdrawn"; reason: string } | { kind: "programReinstated" };

function apply({ actor, programId }: ProgramRequest, change: Change): Promise<void> {
  const withdrawn = change.kind === "programWithdrawn";
  return transaction(async (tx) => {
    const program = found(
      await tx.program.findFirst({
        where: { id: programId, institution: managedBy(actor) },
        include: { institution: true },
      }),
    );
    if (!withdrawn) authorise(actor, "change", program.cycleId);
    const { id: cycleId, state } = await lockCycle(tx, program.cycleId, BEFORE_CLOSING);
    const { count } = await tx.program.updateMany({
      where: { id: programId, withdrawnAt: withdrawn ? null : { not: null } },
      data: { withdrawnAt: withdrawn ? new Date() : null },
    });
    if (count === 0) throw new ConflictError("That has already been done. Reload the page.");
    if (!withdrawn) await flagReturnedProgram(tx, program);
    if (state === "open") {
      const about = { subjectId: programId, program: programName(program) };
      await announce(tx, cycleId, { ...change, ...about });
    }
    await recordEvent(tx, {
      actor,
      cycleId,
      ...(withdrawn
        ? { action: "program.withdrawn", details: { programId, reason: change.reason } }
        : { action: "program.reinstated", details: { programId } }),
    });
  });
}

/** By a director or the office. No list is touched: it enters the market with no seats. */
export function withdrawProgram(request: ProgramRequest & { reason: string }): Promise<void> {
  return apply(request, { kind: "programWithdrawn", reason: request.reason });
}

/** By the office alone, which may have had cause to withdraw it. */
export async function reinstateProgram(request: ProgramRequest): Promise<void> {
  requireOffice(request.actor);
  await apply(request, { kind: "programReinstated" });
}
