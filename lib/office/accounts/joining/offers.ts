import type { Cycle } from "@/generated/prisma/client";
import { wordsOf } from "@/lib/core/cycles/kinds";
import type { Recipient } from "@/lib/core/mail/audience";

/* Each completes "You are invited …", on the invitation's page and in its message. */

type Named = Pick<Cycle, "name" | "kind"> & Partial<Pick<Cycle, "state">>;

export const ADMINISTRATOR_OFFER = "to be an administrator";

/** Once a cycle is over, there is nothing to take part in. */
function afterwards({ name, state }: Named, results: string): string | undefined {
  if (state === "abandoned") return `to read why ${name} was abandoned`;
  return state === "published" ? `to see ${results} in ${name}` : undefined;
}

export function applicantOffer(cycle: Named): string {
  return (
    afterwards(cycle, "your result") ??
    `to take part in ${cycle.name} as ${wordsOf(cycle).applicant.a}`
  );
}

export function staffOffer(cycle: Named, role: string, institutionName: string): string {
  const post = cycle.kind === "projects" ? "for the projects of" : `as a ${role} at`;
  return (
    afterwards(cycle, `the results of ${institutionName}`) ??
    `to take part in ${cycle.name} ${post} ${institutionName}`
  );
}

export function offerTo({ role, institution }: Recipient, cycle: Named): string {
  return role && institution ? staffOffer(cycle, role, institution) : applicantOffer(cycle);
}
