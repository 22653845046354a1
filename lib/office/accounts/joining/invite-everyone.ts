import { z } from "zod";
import { authorise } from "@/lib/core/authorise";
import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { requireNotAbandoned } from "@/lib/core/cycles/lock-cycle";
import { marketWork } from "@/lib/core/cycles/market-work";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { headingsIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import type { OutputTable } from "@/lib/formats/write-table";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { issueLinks, type NewLink } from "../links";
import type { Invitee } from "./create-invitation";

export const invitationGroup = cycleReference.extend({ audience: z.enum(["applicants", "staff"]) });
export type Audience = z.infer<typeof invitationGroup>["audience"];

interface BulkRequest extends CycleRequest {
  audience: Audience;
}

interface Absentee {
  invitee: Invitee;
  /** The applicant's id, or the staff member's institution. */
  reference: string;
  name: string;
  email: string | null;
}

const AWAITED_APPLICANT = { userId: null, withdrawnAt: null };
const BULK = { timeoutMs: 300_000 };

async function findAbsentees(tx: Transaction, request: BulkRequest): Promise<Absentee[]> {
  const { cycleId, audience } = request;
  await requireNotAbandoned(tx, cycleId);
  found(await tx.cycle.findUnique({ where: { id: cycleId } }));
  const person = { id: true, name: true, email: true } as const;
  if (audience === "applicants") {
    const applicants = await tx.applicant.findMany({
      where: { cycleId, ...AWAITED_APPLICANT },
      select: { ...person, code: true },
      orderBy: { name: "asc" },
    });
    return applicants.map(({ id, code, name, email }) => {
      return { invitee: { applicantId: id }, reference: code, name, email };
    });
  }
  const institutions = await tx.institution.findMany({
    where: { cycleId },
    include: { staff: { where: { userId: null }, select: person } },
    orderBy: { name: "asc" },
  });
  return institutions.flatMap(({ name: reference, staff }) =>
    staff.map(({ id, name, email }) => {
      return { invitee: { staffMemberId: id }, reference, name, email };
    }),
  );
}

function linkFor({ invitee, email }: Absentee): NewLink {
  return { ...invitee, purpose: "participant", listedEmail: email, provenEmail: email };
}

export async function countAbsentees(
  request: BulkRequest,
): Promise<{ total: number; withAddress: number }> {
  const { actor, cycleId, audience } = request;
  authorise(actor, "read", cycleId);
  if (audience === "staff") {
    const total = await db.staffMember.count({ where: { userId: null, institution: { cycleId } } });
    return { total, withAddress: total };
  }
  const counts = await db.applicant.count({
    where: { cycleId, ...AWAITED_APPLICANT },
    select: { _all: true, email: true },
  });
  return { total: counts._all, withAddress: counts.email };
}

export async function lastMailedAt(request: BulkRequest): Promise<Date | undefined> {
  const { actor, cycleId, audience } = request;
  authorise(actor, "read", cycleId);
  const event = await db.auditEvent.findFirst({
    where: {
      cycleId,
      action: "invitations.mailed",
      details: { path: ["audience"], equals: audience },
    },
    orderBy: { id: "desc" },
  });
  return event?.at;
}

function listLinks(request: BulkRequest): Promise<OutputTable> {
  const { actor, cycleId, audience } = request;
  return transaction(async (tx) => {
    const people = await findAbsentees(tx, request);
    const links = people.map((person) => ({
      ...linkFor(person),
      issuerId: actor.id,
      // As in `createInvitation`, a limited administrator vouches for no address.
      provenEmail: actor.isAdministrator ? person.email : null,
    }));
    const urls = await issueLinks(tx, links);
    const details = { audience, count: people.length };
    await recordEvent(tx, { actor, cycleId, action: "invitations.exported", details });
    const heading = headingsIn(await readVocabulary(tx, cycleId));
    return {
      name: "Invitations",
      columns: [
        heading(audience === "staff" ? "institution" : "applicant"),
        "name",
        "email",
        "link",
      ],
      rows: people.map(({ reference, name, email }, at) => [reference, name, email, urls[at]]),
    };
  }, BULK);
}

export const listingLinks = marketWork("office/accounts/joining/list-links", listLinks);

/** A fresh link for everyone who has not joined, for the office to hand out. */
export async function exportInvitations(request: BulkRequest): Promise<OutputTable> {
  const { actor, cycleId, audience } = request;
  authorise(actor, "change", cycleId);
  return listingLinks.run({ actor, cycleId, audience });
}
