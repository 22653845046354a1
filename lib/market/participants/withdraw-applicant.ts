import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { recordEvent } from "@/lib/core/events/record-event";
import { announce } from "@/lib/core/news/announce";
import { endLink } from "@/lib/market/couples/link-couple";
import { flagReturnedApplicant } from "@/lib/market/rankings/flag-returned";
import { transaction } from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";

export const applicantReference = z.object({ applicantId: rowId });

interface ApplicantRequest {
  actor: Actor;
  applicantId: string;
}

function setWithdrawn({ actor, applicantId }: ApplicantRequest, withdrawn: boolean): Promise<void> {
  return transaction(async (tx) => {
    const { cycleId, code, userId } = found(
      await tx.applicant.findFirst({ where: { id: applicantId } }),
    );
    if (!withdrawn || userId !== actor.id) authorise(actor, "change", cycleId);
    const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING);
    const { count } = await tx.applicant.updateMany({
      where: { id: applicantId, withdrawnAt: withdrawn ? null : { not: null } },
      data: { withdrawnAt: withdrawn ? new Date() : null },
    });
    if (count === 0) throw new ConflictError("That has already been done. Reload the page.");
    if (withdrawn) await endLink(tx, { actor, cycleId, applicantId });
    else await flagReturnedApplicant(tx, { id: applicantId, code });
    if (cycle.state === "open") {
      const kind = withdrawn ? "applicantWithdrawn" : "applicantReinstated";
      await announce(tx, cycleId, { kind, subjectId: applicantId });
    }
    const action = withdrawn ? "applicant.withdrawn" : "applicant.reinstated";
    await recordEvent(tx, { actor, cycleId, action, details: { applicantId } });
  });
}

/** By the applicant or the office. No list is touched: they enter the market ranking nobody. */
export function withdrawApplicant(request: ApplicantRequest): Promise<void> {
  return setWithdrawn(request, true);
}

/** By the office alone, which may have had cause to withdraw them. */
export async function reinstateApplicant(request: ApplicantRequest): Promise<void> {
  requireOffice(request.actor);
  await setWithdrawn(request, false);
}
