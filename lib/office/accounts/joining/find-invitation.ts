import { type Applicant, type OneTimeLink, type StaffMember } from "@/generated/prisma/client";
import { managedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { may, covers } from "@/lib/core/authorise";
import { mailIsSetUp } from "@/lib/core/mail/mail-is-set-up";
import { db } from "@/lib/platform/database";
import { scopeOfLink } from "../administrators/scopes";
import { liveLink } from "../links";
import { administratorOffer, applicantOffer, staffOffer, type Offer } from "./offers";

export interface Invitation extends Offer {
  link: OneTimeLink;
  cycleId?: string;
  name: string;
  email: string | null;
}

async function mayStillInvite(
  issuer: Actor,
  link: OneTimeLink & { applicant: Applicant | null; staffMember: StaffMember | null },
): Promise<boolean> {
  const { applicant, staffMember } = link;
  if (applicant) return may(issuer, "change", applicant.cycleId);
  if (!staffMember) return covers(issuer, { ...scopeOfLink(link), mayChange: true });
  const where = { id: staffMember.institutionId, ...managedBy(issuer) };
  return (await db.institution.count({ where })) > 0;
}

/** `null` unless the link can still be accepted. */
export async function findInvitation(token: string): Promise<Invitation | null> {
  const row = await db.oneTimeLink.findUnique({
    where: liveLink(token, "participant", "administrator"),
    include: {
      issuer: true,
      applicant: { include: { cycle: true } },
      staffMember: { include: { institution: { include: { cycle: true } } } },
    },
  });
  if (!row) return null;
  const { issuer, applicant, staffMember, ...link } = row;

  if (issuer && !(await mayStillInvite(issuer, row))) return null;
  const person = applicant ?? staffMember;
  if (person && (person.userId || person.email !== link.listedEmail)) return null;

  const invitation = {
    link,
    name: person?.name ?? "",
    email: link.provenEmail ?? link.listedEmail,
  };
  if (applicant) {
    const offer = applicantOffer(applicant.cycle);
    return { ...invitation, cycleId: applicant.cycleId, offer };
  }
  if (staffMember) {
    const { role, institution } = staffMember;
    const offer = staffOffer(institution.cycle, role, institution.name);
    return { ...invitation, cycleId: institution.cycleId, offer };
  }
  return { ...invitation, ...(await administratorOffer(db, scopeOfLink(link))) };
}

/** Without a mail server, a link that the office never saw shows that it passes the files on. */
export function mailReaches({ link }: Invitation): boolean {
  return link.provenEmail !== null && (mailIsSetUp() || link.issuerId === null);
}

export interface InvitationView extends Pick<Invitation, "name" | "email" | keyof Offer> {
  /** How a new account gets its address: from the link, by a mailed check, or as typed. */
  address: "proven" | "to-confirm" | "typed";
  password: "needless" | "optional" | "required";
  /** Its owner signs in first: an invitation lasts too long to do that for them. */
  hasAccount: boolean;
}

export async function viewInvitation(token: string): Promise<InvitationView | null> {
  const invitation = await findInvitation(token);
  if (!invitation) return null;
  const { link, name, email, offer, access } = invitation;
  const address = !mailIsSetUp() ? "typed" : link.provenEmail ? "proven" : "to-confirm";
  const isReached = mailReaches(invitation);
  const password = !isReached ? "required" : mailIsSetUp() ? "needless" : "optional";
  const hasAccount = isReached && (await db.user.count({ where: { email: email ?? "" } })) > 0;
  return { name, email, offer, access, address, password, hasAccount };
}
