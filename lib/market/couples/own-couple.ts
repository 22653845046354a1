import type { Applicant, Cycle } from "@/generated/prisma/client";
import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import type { Partners } from "@/lib/core/events/market-events";
import { applicantsWithIds } from "@/lib/core/mail/audience";
import { mailAudience } from "@/lib/core/mail/mail-participants";
import { isolate } from "@/lib/core/names";
import type { Prisma, Transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";

const MEMBER = { include: { list: true, user: { select: { email: true } } } } as const;
export const WITH_MEMBERS = { first: MEMBER, second: MEMBER } as const;
export type LinkedCouple = Prisma.CoupleGetPayload<{ include: typeof WITH_MEMBERS }>;

function hasMember(applicantId: string): Prisma.CoupleWhereInput {
  return { OR: [{ firstId: applicantId }, { secondId: applicantId }] };
}

export function coupleOf(tx: Transaction, applicantId: string): Promise<LinkedCouple | null> {
  return tx.couple.findFirst({ where: hasMember(applicantId), include: WITH_MEMBERS });
}

/** An applicant's couple, if its joint list counts in place of their own. */
export async function countingCoupleOf(
  tx: Transaction,
  applicantId: string | null,
): Promise<LinkedCouple | null> {
  const couple = applicantId === null ? null : await coupleOf(tx, applicantId);
  return couple?.counts ? couple : null;
}

/** Namesakes are told apart by their ids. */
export function namesOf({ first, second }: LinkedCouple): [string, string] {
  const [one, other] = [first, second].map(({ name, code }) =>
    first.name === second.name ? `${isolate(name)} (${code})` : name,
  );
  return [one, other];
}

/** How the audit log names a couple: by its members, who outlast the link. */
export function membersOf({ firstId, secondId }: LinkedCouple): Partners {
  return { applicantId: firstId, partnerId: secondId };
}

/** Links in a cycle change one at a time, so that nobody ends up in two. */
export async function lockLinks(tx: Transaction, cycleId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`couples ${cycleId}`}, 0))`;
}

export async function lockOwnApplicant(
  tx: Transaction,
  { actor, cycleId }: CycleRequest,
): Promise<{ cycle: Cycle; applicant: Applicant }> {
  const applicant = found(await tx.applicant.findFirst({ where: ownApplicant(actor, cycleId) }));
  const cycle = await lockCycle(tx, cycleId, ["open"]);
  if (!cycle.allowCouples) throw new ConflictError("This cycle does not match couples.");
  return { cycle, applicant };
}

/** Mail is not private, so it must name no program. */
export async function mailMembers(
  tx: Transaction,
  members: readonly LinkedCouple["first"][],
  subject: string,
  paragraphs: string[],
): Promise<void> {
  const { cycleId } = members[0];
  const link = { label: "See where you stand", path: `/cycles/${cycleId}/couple` };
  const audience = applicantsWithIds(members.map(({ id }) => id));
  await mailAudience(tx, cycleId, audience, () => ({ subject, paragraphs, link }));
}
