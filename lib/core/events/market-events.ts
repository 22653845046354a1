import type { Changes } from "./changes";
import { event } from "./event";

export interface Partners {
  applicantId: string;
  partnerId: string;
}

export const MARKET_EVENTS = {
  "applicant.added": event<{ applicantId: string }>("added the applicant {}"),
  "applicant.changed": event<{ applicantId: string; changes: Changes }>(
    "changed the details of {}",
  ),
  "applicant.reinstated": event<{ applicantId: string }>("reinstated {}"),
  "applicant.removed": event<{ id: string }>("removed an applicant"),
  "applicant.signed-up": event<{ applicantId: string }>("signed up as an applicant"),
  "applicant.withdrawn": event<{ applicantId: string; reason?: string }>(
    "withdrew {} from the cycle",
  ),
  "application.made": event<{ applicantId: string; programId: string }>("applied to a program"),
  "application.withdrawn": event<{ applicantId: string; programId: string }>(
    "withdrew an application",
  ),
  "couple.linked": event<Partners>("completed the link between {}"),
  "couple.list-proposed": event<Partners & { revision: number }>(
    "was the first to submit the joint list of {}",
  ),
  "couple.list-submitted": event<Partners & { revision: number }>(
    "was the second to submit the joint list of {}",
  ),
  "couple.separated": event<Partners & { reason: string; snapshotId: string; digest: string }>(
    "had {} matched on their own lists",
  ),
  "couple.unlinked": event<Partners>("ended the link between {}"),
  "institution.added": event<{ institutionId: string }>("added the institution {}"),
  "institution.removed": event<{ id: string }>("removed an institution"),
  "institution.renamed": event<{ institutionId: string; changes: Changes }>(
    "renamed the institution {}",
  ),
  "institution.signed-up": event<{ institutionId: string }>("signed up the institution {}"),
  "list.opened": event<{
    listId: string;
    reason: string;
    visitMinutes?: number;
    /** The lists on which the visit shows where this list's owner stands. */
    partIds?: string[];
  }>("opened the list of {}"),
  "list.submitted": event<{ listId: string; revision: number; receipt: string | null }>(
    "submitted the list of {}",
  ),
  "market.imported": event<Record<"applicants" | "programs" | "staff" | "lists", number>>(
    "imported participants and lists",
  ),
  "program.added": event<{ programId: string; capacity: number }>("added the program {}"),
  "program.changed": event<{ programId: string; changes: Changes }>("changed the program {}"),
  "program.reinstated": event<{ programId: string }>("reinstated the program {}"),
  "program.removed": event<{ id: string }>("removed a program"),
  "program.reversion-removed": event<{ programId: string; changes: Changes }>(
    "stopped passing on the unfilled seats of {}",
  ),
  "program.reversion-set": event<{ programId: string; changes: Changes }>(
    "set where the unfilled seats of {} go",
  ),
  "program.withdrawn": event<{ programId: string; reason: string }>("withdrew the program {}"),
  "staff.added": event<{ institutionId: string; staffMemberId: string; role: string }>(
    "added {} to an institution's staff",
  ),
  "staff.removed": event<{ institutionId: string; staffMemberId: string }>(
    "removed a staff member",
  ),
  "staff.role-changed": event<{ institutionId: string; staffMemberId: string; changes: Changes }>(
    "changed the role of {}",
  ),
};
