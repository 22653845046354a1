import type { Prisma } from "@/lib/platform/database";
import type { Actor } from "./actor";
import { may, INSTALLATION, cyclesOf } from "./authorise";

/* Access rules as query filters, so that to an outsider a row is simply not there. */

export function ownApplicant(actor: Actor, cycleId: string): Prisma.ApplicantWhereInput {
  return { cycleId, userId: actor.id };
}

export function staffedBy(actor: Actor): Prisma.InstitutionWhereInput {
  return { staff: { some: { userId: actor.id } } };
}

export function directedBy(actor: Actor): Prisma.InstitutionWhereInput {
  return { staff: { some: { userId: actor.id, role: "director" } } };
}

/** Who may set up an institution's programs and staff. It gives no right to its lists. */
export function managedBy(actor: Actor): Prisma.InstitutionWhereInput {
  return actor.isAdministrator
    ? {}
    : { OR: [directedBy(actor), { cycle: cyclesOf(actor, "change") }] };
}

/** Who may see an institution's programs and staff. */
export function visibleTo(actor: Actor): Prisma.InstitutionWhereInput {
  return may(actor, "read", INSTALLATION)
    ? {}
    : { OR: [staffedBy(actor), { cycle: cyclesOf(actor, "read") }] };
}
