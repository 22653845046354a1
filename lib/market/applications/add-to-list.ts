import { sayIn } from "@/lib/core/cycles/say";
import { saveDraft } from "@/lib/market/rankings/change-list";
import { brokenRule } from "@/lib/market/rankings/list-rules";
import { changeOwnList } from "@/lib/market/rankings/own-list";
import { draftOf } from "@/lib/market/rankings/stored-list";
import { db } from "@/lib/platform/database";
import { ConflictError, found, UserError } from "@/lib/platform/errors";
import type { ApplicationRequest } from "./application-request";

/** Puts a program last on the actor's draft, of which the program learns nothing. */
export async function addToList({ actor, cycleId, programId }: ApplicationRequest): Promise<void> {
  const { code } = found(await db.program.findFirst({ where: { id: programId, cycleId } }));
  return changeOwnList(actor, { cycleId }, [code], async (tx, held) => {
    const { cycle, row, state, mayRank } = held;
    if (!mayRank(code)) {
      throw new ConflictError(sayIn(cycle)("This program cannot be ranked now. Reload the page."));
    }
    if (state.tiers.some(({ members }) => members.includes(code))) return;
    const last = { name: "", members: [code] };
    const maxRanked = cycle.applicantListLimit;
    if (brokenRule([...state.tiers, last], { maxRanked })) {
      throw new UserError(`You can rank at most ${maxRanked}. Take one off your list first.`);
    }
    const draft = { actor, revision: row.revision, tiers: [...draftOf(row), last] };
    await saveDraft(held, draft, async (data) => {
      await tx.rankingList.update({ where: { id: row.id }, data });
      return state;
    });
  });
}
