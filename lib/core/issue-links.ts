import type { LinkPurpose } from "@/generated/prisma/client";
import { Prisma, type Transaction } from "@/lib/platform/database";
import { drawToken, hashToken } from "@/lib/platform/secrets";
import { settings } from "@/lib/platform/settings";
import { DAY, fromNow, HOUR, MINUTE } from "./durations";

export const SIGN_IN_LINK_MINUTES = 15;

const PURPOSES: Record<LinkPurpose, { path: string; lifetime: number }> = {
  firstAdministrator: { path: "setup", lifetime: DAY },
  administrator: { path: "invitation", lifetime: 7 * DAY },
  participant: { path: "invitation", lifetime: 30 * DAY },
  signUp: { path: "sign-up", lifetime: DAY },
  passwordReset: { path: "reset-password", lifetime: HOUR },
  addressChange: { path: "account/address", lifetime: DAY },
  signIn: { path: "sign-in/link", lifetime: SIGN_IN_LINK_MINUTES * MINUTE },
};

export type NewLink = Omit<Prisma.OneTimeLinkCreateManyInput, "tokenHash" | "expiresAt">;

export function daysValid(purpose: LinkPurpose): number {
  return PURPOSES[purpose].lifetime / DAY;
}

/** Links expire and are swept away, but whoever was given one may be mailed from then on. */
async function markInvited(tx: Transaction, links: NewLink[]): Promise<void> {
  const invitees = {
    Applicant: links.flatMap(({ applicantId }) => applicantId ?? []),
    StaffMember: links.flatMap(({ staffMemberId }) => staffMemberId ?? []),
  };
  for (const [table, ids] of Object.entries(invitees)) {
    if (ids.length === 0) continue;
    await tx.$executeRaw`
      UPDATE ${Prisma.raw(`"${table}"`)} SET "invitedEmail" = email
      WHERE id = ANY(${ids}::text[]) AND "invitedEmail" IS DISTINCT FROM email`;
  }
}

/** Gives the addresses, in order. They cannot be recovered later: only hashes are stored. */
export async function issueLinks(tx: Transaction, links: NewLink[]): Promise<string[]> {
  const tokens = links.map(() => drawToken());
  const rows = links.map((link, index) => ({
    ...link,
    tokenHash: hashToken(tokens[index]),
    expiresAt: fromNow(PURPOSES[link.purpose].lifetime),
  }));
  // `createMany` takes several times as long for a whole cycle's links.
  await tx.$executeRaw`
    INSERT INTO "OneTimeLink"
    SELECT * FROM json_populate_recordset(NULL::"OneTimeLink", ${JSON.stringify(rows)}::json)`;
  await markInvited(tx, links);
  const { origin } = new URL(settings().baseUrl);
  return links.map(({ purpose }, index) => `${origin}/${PURPOSES[purpose].path}/${tokens[index]}`);
}

export async function issueLink(tx: Transaction, link: NewLink): Promise<string> {
  const [address] = await issueLinks(tx, [link]);
  return address;
}

/** The destination is in the address, not the row, so that it outlasts the link. */
export function leadingTo(link: string, path: string | undefined): string {
  return path ? `${link}?${new URLSearchParams({ next: path })}` : link;
}
