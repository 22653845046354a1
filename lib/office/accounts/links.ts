import type { LinkPurpose, OneTimeLink } from "@/generated/prisma/client";
import type { Prisma, Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { hashToken } from "@/lib/platform/secrets";

export { daysValid, issueLink, issueLinks, type NewLink } from "@/lib/core/issue-links";

export class SpentLinkError extends UserError {
  constructor() {
    super("This link has expired or has already been used.");
  }
}

export function liveLink(
  token: string,
  ...purposes: LinkPurpose[]
): Prisma.OneTimeLinkWhereUniqueInput {
  return { tokenHash: hashToken(token), purpose: { in: purposes }, expiresAt: { gt: new Date() } };
}

/** Of two transactions that spend one link, the second waits for the first and is refused. */
export async function spendLink(
  tx: Transaction,
  { tokenHash }: Pick<OneTimeLink, "tokenHash">,
): Promise<void> {
  const { count } = await tx.oneTimeLink.deleteMany({ where: { tokenHash } });
  if (count === 0) throw new SpentLinkError();
}
