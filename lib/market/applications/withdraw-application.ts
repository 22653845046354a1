import { sayIn } from "@/lib/core/cycles/say";
import { recordEvent } from "@/lib/core/events/record-event";
import { coupleOf } from "@/lib/market/couples/own-couple";
import { pairOf } from "@/lib/market/couples/pairs";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { changeOwnList } from "@/lib/market/rankings/own-list";
import { draftOf, submittedOf } from "@/lib/market/rankings/stored-list";
import { Prisma } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import type { ApplicationRequest } from "./application-request";
import { endApplications } from "./withdrawn-values";

export function withdrawApplication(request: ApplicationRequest): Promise<void> {
  const { actor, cycleId, programId } = request;
  return changeOwnList(actor, { cycleId }, [], async (tx, { row: list, cycle }) => {
    const say = sayIn(cycle);
    const { code } = found(await tx.program.findFirst({ where: { id: programId, cycleId } }));
    // A list enters the match exactly as submitted, so nothing may change it behind its owner.
    if (submittedOf(list).flat().includes(code)) {
      throw new UserError(
        say("This program is on your submitted list. Take it off and submit again."),
      );
    }
    if (rankingOf(draftOf(list)).flat().includes(code)) {
      throw new UserError(say("This program is on your draft list. Take it off first."));
    }
    const couple = await coupleOf(tx, found(list.applicantId));
    if (couple) {
      const side = couple.firstId === list.applicantId ? 0 : 1;
      const pairs = [...submittedOf(couple), ...rankingOf(draftOf(couple))].flat().map(pairOf);
      if (pairs.some((pair) => pair[side] === code)) {
        throw new UserError(say("This program is on your joint list. Take its pairs off first."));
      }
    }
    const details = { applicantId: found(list.applicantId), programId };
    const withdrawn = Prisma.sql`x."applicantId" = ${list.applicantId} AND p.id = ${programId}`;
    if ((await endApplications(tx, withdrawn)) > 0) {
      await recordEvent(tx, { actor, cycleId, action: "application.withdrawn", details });
    }
  });
}
