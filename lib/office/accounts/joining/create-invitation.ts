import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import { requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { issueLink } from "../links";

export type Invitee = { applicantId: string } | { staffMemberId: string };

async function findInvitee(
  tx: Transaction,
  actor: Actor,
  invitee: Invitee,
): Promise<{ cycleId: string; email: string | null; userId: string | null }> {
  if ("applicantId" in invitee) {
    requireOffice(actor);
    const applicant = found(await tx.applicant.findUnique({ where: { id: invitee.applicantId } }));
    authorise(actor, "change", applicant.cycleId);
    return applicant;
  }
  const member = found(
    await tx.staffMember.findUnique({
      where: { id: invitee.staffMemberId, institution: managedBy(actor) },
      include: { institution: true },
    }),
  );
  return { ...member, cycleId: member.institution.cycleId };
}

/** Gives a link for the actor to pass on. Earlier links stay good until one of them is used. */
export function createInvitation(request: { actor: Actor; invitee: Invitee }): Promise<string> {
  const { actor, invitee } = request;
  return transaction(async (tx) => {
    const { cycleId, email, userId } = await findInvitee(tx, actor, invitee);
    await requireNotAbandoned(tx, cycleId);
    if (userId) throw new ConflictError("This person has already joined.");
    const target =
      "applicantId" in invitee
        ? { applicantId: invitee.applicantId }
        : { staffMemberId: invitee.staffMemberId };
    const link = await issueLink(tx, {
      ...target,
      purpose: "participant",
      issuerId: actor.id,
      listedEmail: email,
      // Whoever vouches for an address can make its account, so that takes unlimited access.
      provenEmail: actor.isAdministrator ? email : null,
    });
    await recordEvent(tx, { actor, cycleId, action: "invitation.created", details: target });
    return link;
  });
}
