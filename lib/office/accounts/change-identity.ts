import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { db, Prisma, transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { refuseDuplicate } from "@/lib/platform/refuse-duplicate";
import { settings } from "@/lib/platform/settings";
import { issueLink, liveLink, spendLink, SpentLinkError } from "./links";
import { securityNotice } from "./messages";
import { reauthenticate, type Reauthentication } from "./sign-in/reauthenticate";
import { throttle } from "./throttle";

/* Only an account's owner changes it. The office corrects what a cycle lists, which is apart. */

export const NOT_IN_DEMO = "Addresses cannot be changed in the demo.";

export async function renameAccount({
  actor,
  name,
}: {
  actor: Actor;
  name: string;
}): Promise<void> {
  await transaction(async (tx) => {
    await tx.user.update({ where: { id: actor.id }, data: { name } });
    await recordEvent(tx, { actor, action: "account.renamed" });
  });
}

/** It does not say whether the address has an account: only whoever reads its mail learns that. */
export async function requestAddressChange(
  request: Reauthentication & { email: string },
): Promise<void> {
  const { actor, email } = request;
  if (settings().demo) throw new UserError(NOT_IN_DEMO);
  if (email === actor.email) throw new UserError("That is your address already.", "email");
  await reauthenticate(request);
  await throttle(["mailFromLink", "address", actor.id], ["mailToAddress", "address", email]);
  await transaction(async (tx) => {
    const own = { purpose: "addressChange", userId: actor.id } as const;
    await tx.oneTimeLink.deleteMany({ where: own });
    const url = await issueLink(tx, { ...own, provenEmail: email });
    await queueMail(tx, [
      {
        to: email,
        subject: "Confirm your new address",
        paragraphs: [
          "Someone asked to use this address for their account. If it was not you, ignore this message and nothing changes.",
          "The link below works once, within a day, while you are signed in to that account.",
        ],
        link: { label: "Confirm the address", url },
      },
    ]);
    await recordEvent(tx, { actor, action: "account.address-change-requested" });
  });
}

interface LinkRequest {
  actor: Actor;
  linkToken: string;
}

/** The link alone is not enough, or a mistyped address would hand the account to a stranger. */
function ownLink({ actor, linkToken }: LinkRequest): Prisma.OneTimeLinkWhereUniqueInput {
  return { ...liveLink(linkToken, "addressChange"), userId: actor.id };
}

export async function findNewAddress(request: LinkRequest): Promise<string | null> {
  return (await db.oneTimeLink.findUnique({ where: ownLink(request) }))?.provenEmail ?? null;
}

export async function confirmAddressChange(request: LinkRequest): Promise<void> {
  const { actor } = request;
  await transaction(async (tx) => {
    const link = await tx.oneTimeLink.findUnique({ where: ownLink(request) });
    const email = link?.provenEmail;
    if (!email) throw new SpentLinkError();
    await spendLink(tx, link);
    await refuseDuplicate(
      tx.user.update({ where: { id: actor.id }, data: { email, emailConfirmed: true } }),
      "Another account has that address.",
    );
    // A link to reset the password may lie in the old mailbox.
    await tx.oneTimeLink.deleteMany({ where: { userId: actor.id } });
    for (const [table, within] of [
      ["Applicant", "cycleId"],
      ["StaffMember", "institutionId"],
    ]) {
      const [rows, scope] = [Prisma.raw(`"${table}"`), Prisma.raw(`"${within}"`)];
      await tx.$executeRaw`
        UPDATE ${rows} own SET email = ${email} WHERE "userId" = ${actor.id} AND email = ${actor.email}
          AND NOT EXISTS (SELECT FROM ${rows} WHERE ${scope} = own.${scope} AND email = ${email})`;
    }
    const notice = securityNotice(actor.email, "The address of your account was changed");
    const advice = "If you did not expect this, tell the match office at once.";
    await queueMail(tx, [{ ...notice, paragraphs: [notice.paragraphs[0], advice] }]);
    await recordEvent(tx, { actor, action: "account.address-changed" });
  });
}
