import type { Cycle } from "@/generated/prisma/client";
import { wordsOf } from "@/lib/core/cycles/kinds";
import type { Recipient } from "@/lib/core/mail/audience";

/* Each completes "You are invited …", on the invitation's page and in its message. */

type Named = Pick<Cycle, "name" | "kind">;

export const ADMINISTRATOR_OFFER = "to be an administrator";

export function applicantOffer(cycle: Named): string {
  return `to take part in ${cycle.name} as ${wordsOf(cycle).applicant.a}`;
}

export function staffOffer(cycle: Named, role: string, institutionName: string): string {
  const post = cycle.kind === "projects" ? "for the projects of" : `as a ${role} at`;
  return `to take part in ${cycle.name} ${post} ${institutionName}`;
}

export function offerTo({ role, institution }: Recipient, cycle: Named): string {
  return role && institution ? staffOffer(cycle, role, institution) : applicantOffer(cycle);
}
