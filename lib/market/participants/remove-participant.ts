import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { endLink } from "@/lib/market/couples/link-couple";
import { db, transaction, type Prisma, type Transaction } from "@/lib/platform/database";
import { NotFoundError, UserError, whyRefused } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";

export const removeParticipantInput = z.object({
  cycleId: rowId,
  kind: z.enum(["applicant", "program", "institution"]),
  id: rowId,
});
type Removal = z.infer<typeof removeParticipantInput>;

function applicationsOf({ kind, id }: Removal): Prisma.ApplicationWhereInput {
  if (kind === "institution") return { program: { institutionId: id } };
  return kind === "program" ? { programId: id } : { applicantId: id };
}

/** An applicant can withdraw an application after the program has submitted a list with them on it. */
async function isStillRanked(tx: Transaction, { kind, id, cycleId }: Removal): Promise<boolean> {
  const applicant =
    kind === "applicant" && (await tx.applicant.findFirst({ where: { id, cycleId } }));
  if (!applicant) return false;
  const where = { cycleId, applicantId: null, submitted: { array_contains: [[applicant.code]] } };
  return (await tx.rankingList.count({ where })) > 0;
}

function deleteRow(tx: Transaction, { kind, id, cycleId }: Removal): Promise<{ count: number }> {
  const row = { where: { id, cycleId } };
  if (kind === "institution") return tx.institution.deleteMany(row);
  return kind === "program" ? tx.program.deleteMany(row) : tx.applicant.deleteMany(row);
}

/** An entry with applications may be on others' lists, so it stays. */
async function requireRemovable(tx: Transaction, removal: Removal): Promise<void> {
  const { kind, cycleId } = removal;
  const where = { AND: [applicationsOf(removal), { program: { cycleId } }] };
  if ((await tx.application.findFirst({ where })) || (await isStillRanked(tx, removal))) {
    const say = sayIn(await readVocabulary(tx, cycleId));
    throw new UserError(say(`This ${kind} has had applications, and so cannot be deleted.`));
  }
}

export async function findRemovalRefusal(
  request: Removal & { actor: Actor },
): Promise<string | null> {
  authorise(request.actor, "read", request.cycleId);
  return whyRefused(() => requireRemovable(db, request));
}

/** Deletes an entry made by mistake. */
export async function removeParticipant(request: Removal & { actor: Actor }): Promise<void> {
  const { actor, cycleId, kind, id } = request;
  authorise(actor, "change", cycleId);
  await transaction(async (tx) => {
    await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
    await requireRemovable(tx, request);
    if (kind === "applicant") await endLink(tx, { actor, cycleId, applicantId: id });
    if ((await deleteRow(tx, request)).count === 0) throw new NotFoundError();
    await recordEvent(tx, { actor, cycleId, action: `${kind}.removed`, details: { id } });
  });
}
