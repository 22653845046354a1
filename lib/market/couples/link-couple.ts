import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { recordEvent } from "@/lib/core/events/record-event";
import { applyAsRanked } from "@/lib/market/applications/follow-lists";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, UserError } from "@/lib/platform/errors";
import { requiredText } from "@/lib/platform/fields";
import { readInviters } from "./invitations";
import {
  coupleOf,
  lockLinks,
  lockOwnApplicant,
  mailMembers,
  membersOf,
  WITH_MEMBERS,
} from "./own-couple";

export const namePartnerInput = cycleReference.extend({ partnerCode: requiredText(200) });

/** Links two applicants once each has named the other. Until then any id gets the same answer. */
export function namePartner(request: CycleRequest & { partnerCode: string }): Promise<void> {
  const { actor, cycleId, partnerCode } = request;
  return transaction(async (tx) => {
    const { cycle, applicant } = await lockOwnApplicant(tx, request);
    const applicantId = applicant.id;
    await lockLinks(tx, cycleId);
    if (!(await tx.applicant.count({ where: { id: applicantId, withdrawnAt: null } }))) {
      throw new ConflictError("You are withdrawn from this cycle.");
    }
    if (await coupleOf(tx, applicantId)) throw new ConflictError("You are linked already.");
    if (partnerCode === applicant.code) {
      throw new UserError("That is your own id. Enter your partner's.", "partnerCode");
    }
    const [partner] = await readInviters(tx, applicant, partnerCode);
    if (!partner) {
      await tx.coupleInvitation.upsert({
        where: { applicantId },
        create: { applicantId, partnerCode },
        update: { partnerCode },
      });
      return;
    }
    await tx.coupleInvitation.deleteMany({
      where: { applicantId: { in: [applicantId, partner.id] } },
    });
    const couple = await tx.couple.create({
      data: { cycleId, firstId: partner.id, secondId: applicantId },
      include: WITH_MEMBERS,
    });
    await mailMembers(
      tx,
      [couple.first, couple.second],
      `You are linked as a couple: ${cycle.name}`,
      [
        "You can now build a joint list. Until you have both submitted the same version of it, you are each matched on your own list.",
      ],
    );
    await recordEvent(tx, { actor, cycleId, action: "couple.linked", details: membersOf(couple) });
  });
}

/** Removes that applicant's invitation to the actor. Any other id gets the same answer. */
export function declinePartner(request: CycleRequest & { partnerCode: string }): Promise<void> {
  return transaction(async (tx) => {
    const { applicant } = await lockOwnApplicant(tx, request);
    await lockLinks(tx, request.cycleId);
    const [inviter] = await readInviters(tx, applicant, request.partnerCode);
    if (inviter) await tx.coupleInvitation.deleteMany({ where: { applicantId: inviter.id } });
  });
}

/** Ends an applicant's link or invitation, if any. The caller authorises and holds the cycle. */
export async function endLink(
  tx: Transaction,
  { actor, cycleId, applicantId }: CycleRequest & { applicantId: string },
): Promise<void> {
  await lockLinks(tx, cycleId);
  await tx.coupleInvitation.deleteMany({ where: { applicantId } });
  const couple = await coupleOf(tx, applicantId);
  if (!couple) return;
  await tx.couple.delete({ where: { id: couple.id } });
  if (couple.submittedAt) await applyAsRanked(tx, [couple.firstId, couple.secondId]);
  const { name } = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  for (const member of [couple.first, couple.second]) {
    await mailMembers(tx, [member], `You are no longer linked as a couple: ${name}`, [
      member.list?.submittedAt
        ? "Your joint list no longer counts. If you are still taking part, you are matched on your own submitted list."
        : "Your joint list no longer counts, and your own list is not submitted. If you are still taking part, submit it: until then you cannot be placed.",
    ]);
  }
  await recordEvent(tx, {
    actor,
    cycleId,
    action: "couple.unlinked",
    details: membersOf(couple),
  });
}

export function unlinkCouple(request: CycleRequest): Promise<void> {
  return transaction(async (tx) => {
    const { applicant } = await lockOwnApplicant(tx, request);
    await endLink(tx, { ...request, applicantId: applicant.id });
  });
}
