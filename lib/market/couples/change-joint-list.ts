import { cycleReference, type CycleRequest } from "@/lib/core/cycles/cycle-request";
import { admitToList } from "@/lib/market/rankings/access";
import type { HeldList } from "@/lib/market/rankings/change-list";
import { transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { jointStateOf, rankable, readChoices, type Choices } from "./joint-state";
import { coupleOf, lockOwnApplicant, type LinkedCouple } from "./own-couple";

export const coupleReference = cycleReference.extend({ coupleId: rowId });

export interface HeldJointList extends HeldList {
  row: LinkedCouple;
  /** The member who acts. */
  applicantId: string;
  choices: Choices;
}

/** Takes the actor's joint list for a change, which closing and the partner then wait for. */
export async function changeJointList<Reply>(
  request: CycleRequest & { coupleId: string },
  change: (tx: Transaction, held: HeldJointList) => Promise<Reply>,
): Promise<Reply> {
  const { actor, cycleId, coupleId } = request;
  await admitToList(actor, { cycleId });
  return transaction(async (tx) => {
    const { cycle, applicant } = await lockOwnApplicant(tx, request);
    const applicantId = applicant.id;
    await tx.$executeRaw`
      SELECT FROM "Couple" WHERE ${applicantId} IN ("firstId", "secondId") FOR UPDATE`;
    const row = await coupleOf(tx, applicantId);
    if (row?.id !== coupleId) throw new ConflictError("This link has ended. Reload the page.");
    const choices = await readChoices(tx, row);
    const mayRank = rankable(choices);
    const state = jointStateOf(row, applicantId, mayRank);
    return change(tx, { cycle, row, applicantId, choices, mayRank, state });
  });
}
