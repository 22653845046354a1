import { randomUUID } from "node:crypto";
import { requireAdministrator } from "@/lib/accounts/actor";
import { recordEvent } from "@/lib/audit/record-event";
import { transaction, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { cycleReference, type CycleRequest } from "./cycle-request";
import { cycleDetails, cycleRules } from "./cycle-settings";

export const copyCycleInput = cycleReference.extend({ name: cycleDetails.shape.name });

async function copyInstitutions(tx: Transaction, from: string, cycleId: string): Promise<void> {
  const originals = await tx.institution.findMany({
    where: { cycleId: from },
    include: { programs: true, staff: true },
  });
  const institutions = originals.map((original) => ({ ...original, id: randomUUID() }));
  await tx.institution.createMany({
    data: institutions.map(({ id, name }) => ({ id, cycleId, name })),
  });
  await tx.staffMember.createMany({
    data: institutions.flatMap(({ id: institutionId, staff }) =>
      staff.map(({ name, email, role, userId }) => ({ institutionId, name, email, role, userId })),
    ),
  });
  const programs = institutions.flatMap(({ id: institutionId, programs }) =>
    programs.map(({ code, name, capacity, city, description, latitude, longitude }) => {
      const profile = { code, name, capacity, city, description, latitude, longitude };
      return { ...profile, id: randomUUID(), cycleId, institutionId };
    }),
  );
  await tx.program.createMany({ data: programs });
  await tx.rankingList.createMany({ data: programs.map(({ id }) => ({ cycleId, programId: id })) });
}

/** A draft with another cycle's rules, institutions, programs and staff. Gives its id. */
export async function copyCycle(request: CycleRequest & { name: string }): Promise<string> {
  const { actor, name } = request;
  requireAdministrator(actor);
  return transaction(async (tx) => {
    const original = found(await tx.cycle.findUnique({ where: { id: request.cycleId } }));
    // Not the source of a public value: last time's is known by now.
    const { allowSignUp, timeZone, openCutoffs, secondApproval } = original;
    const data = {
      ...cycleRules.parse(original),
      name,
      allowSignUp,
      timeZone,
      openCutoffs,
      secondApproval,
    };
    const { id: cycleId } = await tx.cycle.create({ data });
    await copyInstitutions(tx, original.id, cycleId);
    const details = { ...data, copiedFrom: original.id };
    await recordEvent(tx, { actor, cycleId, action: "cycle.created", details });
    return cycleId;
  });
}
