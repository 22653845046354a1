import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { changesOf, type Changes } from "@/lib/core/events/changes";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { blankAsNull, emailAddress, rowId } from "@/lib/platform/fields";
import { refuseDuplicate } from "@/lib/platform/refuse-duplicate";
import { participantName } from "./participant-fields";

export const correctParticipantInput = z.object({
  kind: z.enum(["applicant", "staffMember", "program", "institution"]),
  id: rowId,
  name: participantName,
  /** Of people only. */
  email: blankAsNull(emailAddress),
});
export type Correction = z.infer<typeof correctParticipantInput>;

/** A later round has copies of its people and programs, and reports show the rounds together. */
async function inEveryRound(
  tx: Transaction,
  cycleId: string,
): Promise<{ cycleId: { in: string[] } }> {
  const { previousRoundId } = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  if (previousRoundId) return inEveryRound(tx, previousRoundId);
  return { cycleId: { in: [cycleId, ...(await laterRounds(tx, cycleId)).map(({ id }) => id)] } };
}

async function correct(
  tx: Transaction,
  { kind, id, name, email }: Correction,
): Promise<{ cycleId: string; changes: Changes }> {
  const where = { id };
  if (kind === "applicant") {
    const { cycleId, code, ...before } = found(await tx.applicant.findUnique({ where }));
    const copies = { ...(await inEveryRound(tx, cycleId)), code };
    await tx.applicant.updateMany({ where: copies, data: { name, email } });
    return { cycleId, changes: changesOf(before, { name, email }, ["name", "email"]) };
  }
  if (kind === "staffMember") {
    const before = found(
      await tx.staffMember.findUnique({ where, include: { institution: true } }),
    );
    if (email === null) throw new UserError("Fill in this field.", "email");
    const { cycleId } = before.institution;
    const institution = { ...(await inEveryRound(tx, cycleId)), name: before.institution.name };
    await tx.staffMember.updateMany({
      where: { institution, email: before.email },
      data: { name, email },
    });
    return { cycleId, changes: changesOf(before, { name, email }, ["name", "email"]) };
  }
  if (email !== null) throw new UserError("Only people have an address.", "email");
  if (kind === "program") {
    const { cycleId, code, ...before } = found(await tx.program.findUnique({ where }));
    await tx.program.updateMany({
      where: { ...(await inEveryRound(tx, cycleId)), code },
      data: { name },
    });
    return { cycleId, changes: changesOf(before, { name }) };
  }
  const { cycleId, ...before } = found(await tx.institution.findUnique({ where }));
  const copies = { ...(await inEveryRound(tx, cycleId)), name: before.name };
  await tx.institution.updateMany({ where: copies, data: { name } });
  // An institution may be a person, such as a supervisor.
  return { cycleId, changes: changesOf(before, { name }, ["name"]) };
}

async function cycleOf(tx: Transaction, { kind, id }: Correction): Promise<string> {
  const where = { id };
  const rows = {
    applicant: () => tx.applicant.findUnique({ where }),
    program: () => tx.program.findUnique({ where }),
    institution: () => tx.institution.findUnique({ where }),
    staffMember: () => tx.institution.findFirst({ where: { staff: { some: where } } }),
  };
  return found<{ cycleId: string }>(await rows[kind]()).cycleId;
}

/** At any stage, since snapshots hold ids alone. It never changes anyone's account. */
export async function correctParticipant(request: Correction & { actor: Actor }): Promise<void> {
  const { actor, kind, id } = request;
  requireOffice(actor);
  await transaction(async (tx) => {
    const ownCycleId = await cycleOf(tx, request);
    authorise(actor, "change", ownCycleId);
    await requireNotAbandoned(tx, ownCycleId);
    const { cycleId, changes } = await refuseDuplicate(
      correct(tx, request),
      kind === "institution"
        ? "That name is taken in this cycle."
        : "Someone else here has that address.",
      kind === "institution" ? "name" : "email",
    );
    const details = { [`${kind}Id`]: id, changes };
    await recordEvent(tx, { actor, cycleId, action: "participant.corrected", details });
  });
}
