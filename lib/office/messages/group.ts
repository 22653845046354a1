import type { Cycle } from "@/generated/prisma/client";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { disclosureOf } from "@/lib/core/disclosure";
import {
  applicantsWithIds,
  EVERYONE,
  inBoth,
  NOBODY,
  type Audience,
} from "@/lib/core/mail/audience";
import { PRESENT_PLACES } from "@/lib/core/offers/present-places";
import { audienceOf } from "@/lib/office/announcements/audiences";
import { Prisma } from "@/lib/platform/database";

const { sql } = Prisma;

/** Whom the office has picked. An id of another cycle stands for nobody. */
export type Group =
  | { applicantIds: readonly string[] }
  /** Their staff. */
  | { institutionIds: readonly string[] }
  | { all: "applicants" | "staff" | "uninvited" };

export type Errand =
  { purpose: "invite" | "remind" } | { purpose: "write"; subject: string; text: string };

export function nameOfGroup(group: Group): string {
  return "all" in group ? group.all : "applicantIds" in group ? "applicants" : "staff";
}

export function membersOf(group: Group): Audience {
  if ("applicantIds" in group) return applicantsWithIds(group.applicantIds);
  if ("institutionIds" in group)
    return { ...NOBODY, staff: sql`s."institutionId" = ANY(${group.institutionIds}::text[])` };
  if (group.all !== "uninvited") return { ...NOBODY, [group.all]: EVERYONE[group.all] };
  const isUninvited = sql`("invitedEmail" = email) IS NOT TRUE`;
  return { applicants: isUninvited, staff: isUninvited };
}

const NOT_JOINED: Audience = {
  applicants: sql`${EVERYONE.applicants} AND a."userId" IS NULL`,
  staff: sql`s."userId" IS NULL`,
};

/** Those who owe a list, or later an answer to an offer. `null` while nobody can owe anything. */
export function debtorsIn(cycle: Cycle): Audience | null {
  if (cycle.state === "open") return isOverdue(cycle) ? null : audienceOf("reminder", [], cycle);
  const disclosure = disclosureOf(cycle);
  if (!cycle.hasOffers || disclosure.shows !== "where") return null;
  const applicants = sql`a.code IN (
    SELECT "applicantCode" FROM ${PRESENT_PLACES} place
    WHERE "runId" = ${disclosure.runId} AND "answerBy" > now())`;
  return { ...NOBODY, applicants };
}

/** Those of a group whom the message is for. */
export function audienceFor(purpose: Errand["purpose"], members: Audience, cycle: Cycle): Audience {
  if (purpose === "write") return members;
  return inBoth(members, purpose === "invite" ? NOT_JOINED : (debtorsIn(cycle) ?? NOBODY));
}
