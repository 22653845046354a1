import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/core/actor";
import { applyAsRanked } from "@/lib/market/applications/follow-lists";
import { createApplicant, createProgram } from "@/lib/market/participants/create-participants";
import { changeSeatRules } from "@/lib/market/seats/change-seat-rules";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { transaction, type Transaction } from "@/lib/platform/database";
import { accountOf } from "./demo-account";
import { chance, personName } from "./make-demo-market";
import type { RuledCycle } from "./ruled-cycles";

function draftOf(codes: readonly string[]): { name: string; members: string[] }[] {
  return codes.map((code) => ({ name: "", members: [code] }));
}

async function addPrograms(tx: Transaction, cycleId: string, plan: RuledCycle): Promise<void> {
  const { id: userId, name, email } = await accountOf(tx, plan.staff);
  for (const [site, [institution, programs]] of Object.entries(plan.programs).entries()) {
    const { id: institutionId } = await tx.institution.create({
      data: {
        cycleId,
        name: institution,
        staff: { create: site === 0 ? [{ userId, name, email }] : [] },
      },
    });
    for (const [code, name, capacity, minimumScore] of programs) {
      await createProgram(tx, { cycleId, institutionId, code, name, capacity, minimumScore });
    }
  }
}

/** Everyone but the visitor has submitted. They need no accounts, so they go in at once. */
async function addCrowd(tx: Transaction, cycleId: string, plan: RuledCycle): Promise<void> {
  const programs = Object.values(plan.programs).flat();
  const crowd = Array.from({ length: plan.applicants - 1 }, (_, index) => {
    const code = `${plan.codePrefix}${102 + index}`;
    const fieldValues = plan.valuesOf(code);
    const liking = (program: string): number => chance(program, "fame") / 2 + chance(code, program);
    const choices = programs
      .filter(([, , , minimum]) => !minimum || Number(fieldValues.score) >= Number(minimum))
      .map(([program]) => program)
      .sort((first, second) => liking(second) - liking(first))
      .slice(0, plan.choices);
    const row = {
      id: randomUUID(),
      cycleId,
      code,
      name: personName(700 + plan.applicants + index),
      fieldValues,
    };
    return { row, choices };
  });
  await tx.applicant.createMany({ data: crowd.map(({ row }) => row) });
  await tx.rankingList.createMany({
    data: crowd.map(({ row, choices }) => ({
      cycleId,
      applicantId: row.id,
      draft: draftOf(choices),
      submitted: choices.map((code) => [code]),
      submittedAt: new Date(),
      submittedBy: row.name,
    })),
  });
  await applyAsRanked(
    tx,
    crowd.map(({ row }) => row.id),
  );
}

async function addVisitor(tx: Transaction, cycleId: string, plan: RuledCycle): Promise<void> {
  const { name, draft, values: fieldValues } = plan.visitor;
  const { id: userId, email } = await accountOf(tx, name);
  const code = `${plan.codePrefix}101`;
  const { id } = await createApplicant(tx, { cycleId, code, name, email, userId, fieldValues });
  await tx.rankingList.update({
    where: { applicantId: id },
    data: { draft: draftOf(draft), edited: draft.length > 0 },
  });
}

/** Makes it as a draft, and gives its id. */
export async function addRuledCycle(actor: Actor, plan: RuledCycle): Promise<string> {
  const { kind, title, openCutoffs } = plan;
  const name = `${title} ${new Date().getFullYear() + 1}`;
  const cycleId = await createCycle({ actor, ...createCycleInput.parse({ name, kind }) });
  await transaction(async (tx) => {
    const fields = { create: plan.fields.map((field, at) => ({ ...field, position: at + 1 })) };
    await tx.cycle.update({
      where: { id: cycleId },
      data: { hasOffers: kind === "admissions", openCutoffs, fields },
    });
    for (const add of [addPrograms, addCrowd, addVisitor]) await add(tx, cycleId, plan);
  });
  await changeSeatRules({ actor, cycleId, ...plan.seatRules });
  return cycleId;
}
