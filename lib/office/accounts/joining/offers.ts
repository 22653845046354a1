import type { Cycle } from "@/generated/prisma/client";
import type { Scope } from "@/lib/core/authorise";
import { wordsOf } from "@/lib/core/cycles/kinds";
import type { Recipient } from "@/lib/core/mail/audience";
import type { Transaction } from "@/lib/platform/database";
import { quotedNames } from "../administrators/scopes";

type Named = Pick<Cycle, "name" | "kind"> & Partial<Pick<Cycle, "state">>;

export interface Offer {
  /** Completes "You are invited …", on the invitation's page and in its message. */
  offer: string;
  /** What an administrator will be able to do. */
  access?: string;
}

export async function administratorOffer(
  tx: Transaction,
  { mayChange, cycleIds }: Scope,
): Promise<Offer> {
  const where = { id: { in: [...(cycleIds ?? [])] }, previousRoundId: null };
  const cycles = await tx.cycle.findMany({ where, select: { name: true }, orderBy: { id: "asc" } });
  const reach = cycleIds
    ? `only ${quotedNames(cycles) || "the cycles that you are given"}`
    : "every cycle";
  if (!mayChange) {
    const access = `You will be able to see and export ${reach}, and to change nothing.`;
    return { offer: "to be a read-only administrator", access };
  }
  return cycleIds
    ? {
        offer: "to be an administrator with limited access",
        access: `You will be able to run ${reach}.`,
      }
    : {
        offer: "to be an administrator",
        access: `You will be able to run ${reach}, and to manage administrators.`,
      };
}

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

export function offerTo(
  { role, institution }: Pick<Recipient, "role" | "institution">,
  cycle: Named,
): string {
  return role && institution ? staffOffer(cycle, role, institution) : applicantOffer(cycle);
}
