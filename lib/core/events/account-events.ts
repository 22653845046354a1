import type { Changes } from "./changes";
import { event } from "./event";

interface Acceptance {
  applicantId: string | null;
  staffMemberId: string | null;
  issuerId: string | null;
}

/** A row in the log of mail, which has their address and can be erased. */
interface Invitee {
  mailId?: number;
}

export const ACCOUNT_EVENTS = {
  "account.address-change-requested": event("asked to change their address"),
  "account.address-changed": event("changed their address"),
  "account.renamed": event("corrected their name"),
  "account.authenticator-enabled": event("turned on two-step sign-in"),
  "account.authenticator-removed": event("turned off two-step sign-in"),
  "account.code-refused": event<{ userId: string }>("refused a two-step code for {}"),
  "account.code-requested": event<{ method: string }>("passed the first step of signing in"),
  "account.identity-linked": event("linked their organisation's sign-in"),
  "account.other-sign-ins-revoked": event("signed out their other devices"),
  "account.password-changed": event("changed their password"),
  "account.password-reset": event("reset their password"),
  "account.password-reset-requested": event<{ userId: string }>(
    "was asked to reset the password of {}",
  ),
  "account.recovery-started": event<{ userId: string; removeAuthenticator: boolean }>(
    "made a recovery link for {}",
  ),
  "account.sign-in-link-requested": event<{ userId: string }>(
    "was asked for a sign-in link for {}",
  ),
  "account.sign-in-refused": event<{ userId: string | null }>(
    "refused a sign-in as {an unknown address}",
  ),
  "account.sign-in-revoked": event("signed out one of their devices"),
  "account.signed-in": event<{ method: string }>("signed in"),
  "account.signed-out": event("signed out"),
  "account.signed-out-by-office": event<{ userId: string; resetPassword: boolean }>(
    "signed out {} everywhere",
  ),
  "administrator.access-changed": event<{ userId: string; changes: Changes }>(
    "changed the access of {}",
  ),
  "administrator.added": event<Partial<Acceptance> & { access?: string }>(
    "became an administrator",
  ),
  "administrator.invitation-cancelled": event<Invitee>(
    "cancelled the invitation of {someone} to be an administrator",
  ),
  "administrator.invited": event<Invitee & { access: string }>(
    "invited {someone} to be an administrator",
  ),
  "administrator.removed": event<{ userId: string }>("removed {} as an administrator"),
  "invitation.accepted": event<Acceptance>("accepted an invitation"),
  "invitation.created": event<{ applicantId: string } | { staffMemberId: string }>(
    "made an invitation link for {}",
  ),
  "invitations.exported": event<{ audience: string; count: number }>("downloaded invitation links"),
  "invitations.mailed": event<{ audience: string; count: number }>("sent invitations"),
  "mail.reminded": event<{ audience: string; count: number }>("sent reminders"),
  "mail.written": event<{ audience: string; count: number }>("sent a message of their own"),
  "mail.tested": event("sent a test message"),
  "mail.dismissed": event<{ count: number }>("dismissed failed mail"),
  "mail.resent": event<{ count: number }>("sent failed mail again"),
  "organisation.changed": event<{ changes: Changes }>("changed the organisation's details"),
  "token.created": event<{ tokenId: string; scopes: string[] }>("created an API token"),
  "token.revoked": event<{ tokenId: string }>("revoked an API token"),
};
