import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { coupleOf } from "@/lib/market/couples/own-couple";
import { changeOwnList } from "@/lib/market/rankings/own-list";
import { Prisma } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import type { ApplicationRequest } from "./application-request";
import { whyHeld } from "./why-held";
import { endApplications } from "./withdrawn-values";

export function withdrawApplication(request: ApplicationRequest): Promise<void> {
  const { actor, cycleId, programId } = request;
  return changeOwnList(actor, { cycleId }, [], async (tx, { row: list, cycle }) => {
    const say = sayIn(cycle);
    const { code } = found(await tx.program.findFirst({ where: { id: programId, cycleId } }));
    const why = whyHeld(list, await coupleOf(tx, found(list.applicantId))).get(code);
    if (why) throw new UserError(say(why));
    const details = { applicantId: found(list.applicantId), programId };
    const withdrawn = Prisma.sql`x."applicantId" = ${list.applicantId} AND p.id = ${programId}`;
    if ((await endApplications(tx, withdrawn)) > 0) {
      await recordEvent(tx, { actor, cycleId, action: "application.withdrawn", details });
    }
  });
}
