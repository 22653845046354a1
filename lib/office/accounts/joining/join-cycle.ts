import type { Cycle } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { requireApplicationsOpen } from "@/lib/core/cycles/schedule";
import { recordEvent } from "@/lib/core/events/record-event";
import { createApplicant } from "@/lib/market/participants/create-participants";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError, NotFoundError, UserError } from "@/lib/platform/errors";
import { containing } from "@/lib/platform/paging";

/** An applicant, or the director of an institution that is new to the cycle. */
export type Place = { role: "applicant" } | { role: "director"; institutionName: string };

export class ListedAddressError extends ConflictError {
  constructor() {
    super("The office has already listed this address. Ask them for your invitation link.");
  }
}

export type SignUpCycle = Pick<Cycle, "id" | "name" | keyof Vocabulary>;

export function findSignUpCycle(cycleId: string): Promise<SignUpCycle | null> {
  return db.cycle.findUnique({
    where: { id: cycleId, allowSignUp: true, state: { in: [...BEFORE_CLOSING] } },
    select: { id: true, name: true, kind: true, applicantTies: true, programTies: true },
  });
}

export async function takesPart(request: { actor: Actor; cycleId: string }): Promise<boolean> {
  const { actor, cycleId } = request;
  const OR = [
    { applicants: { some: { cycleId } } },
    { staffRoles: { some: { institution: { cycleId } } } },
  ];
  return (await db.user.count({ where: { id: actor.id, OR } })) > 0;
}

/** Holds the cycle open, and makes sign-ups wait their turn so that the checks below stay true. */
export async function lockSignUp(tx: Transaction, cycleId: string, place: Place): Promise<void> {
  const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING);
  if (!cycle.allowSignUp) throw new NotFoundError();
  if (place.role === "applicant") requireApplicationsOpen(cycle);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`sign-up ${cycleId}`}, 0))`;
  if (place.role !== "director") return;
  const name = { equals: containing(place.institutionName).contains, mode: "insensitive" } as const;
  if (await tx.institution.count({ where: { cycleId, name } })) {
    throw new UserError(
      sayIn(cycle)("That institution is already taking part. Ask its director to invite you."),
      "institutionName",
    );
  }
}

/** Call `lockSignUp` first. Nobody is given a place that the office listed: that takes its link. */
export async function addToCycle(
  tx: Transaction,
  request: { person: Pick<Actor, "id" | "name" | "email">; cycleId: string; place: Place },
): Promise<void> {
  const { person, cycleId, place } = request;
  const { id: userId, name, email } = person;
  const earlier =
    place.role === "applicant"
      ? await tx.applicant.findFirst({ where: { cycleId, OR: [{ userId }, { email }] } })
      : await tx.staffMember.findFirst({ where: { userId, institution: { cycleId } } });
  if (earlier?.userId === userId) throw new ConflictError("You have already joined this cycle.");
  if (earlier) throw new ListedAddressError();

  const event = { actor: person, cycleId };
  if (place.role === "applicant") {
    const { id } = await createApplicant(tx, { cycleId, userId, name, email });
    await recordEvent(tx, {
      ...event,
      action: "applicant.signed-up",
      details: { applicantId: id },
    });
  } else {
    const staff = { create: { userId, name, email, role: "director" as const } };
    const { id } = await tx.institution.create({
      data: { cycleId, name: place.institutionName, staff },
    });
    const details = { institutionId: id };
    await recordEvent(tx, { ...event, action: "institution.signed-up", details });
  }
}

/** Sign-up for someone who has an account. */
export function joinCycle(request: Place & { actor: Actor; cycleId: string }): Promise<void> {
  const { actor, cycleId, ...place } = request;
  return transaction(async (tx) => {
    await lockSignUp(tx, cycleId, place);
    await addToCycle(tx, { person: actor, cycleId, place });
  });
}
