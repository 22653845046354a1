import { sayIn } from "@/lib/core/cycles/say";
import { getApplicantVisit } from "@/lib/office/desk/visit-applicant";
import { startVisit } from "@/lib/office/desk/visits";
import { db } from "@/lib/platform/database";
import { makeCycle } from "./cycles";

export const say = sayIn({ kind: "residency", applicantTies: true, programTies: true });

export async function reasonsOf({ asAdmin, cycleId }, code: string) {
  const { id } = await db.applicant.findFirstOrThrow({ where: { cycleId, code } });
  await startVisit({ ...asAdmin, ownerId: id, reason: "A call" });
  return (await getApplicantVisit({ ...asAdmin, applicantId: id }))!.explanation!.programs;
}

export async function published(market, settings = {}) {
  const cycle = await makeCycle({ market, settings });
  await db.cycle.update({ where: { id: cycle.cycleId }, data: { seed: "5eed".repeat(16) } });
  await cycle.closeRunAndPublish();
  return cycle;
}
