import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { optionalText, rowId } from "@/lib/platform/fields";
import { rankingOf, sameRanking, type ListReply, type Tier } from "./list-state";
import { lockList } from "./lock-list";
import { draftOf, keepCandidates, listStateOf } from "./stored-list";

const MAX_TIERS = 100_000;

export const saveListInput = z.object({
  listId: rowId,
  revision: z.int().min(0),
  tiers: z
    .array(z.object({ name: optionalText(80), members: z.array(z.string()) }))
    .max(MAX_TIERS, `A list can have at most ${MAX_TIERS.toLocaleString("en")} tiers.`),
});

export function checkMembers(tiers: readonly Tier[], mayRank: (code: string) => boolean): void {
  const seen = new Set<string>();
  for (const [index, { members }] of tiers.entries()) {
    for (const code of members) {
      const place = `Tier ${index + 1}: “${code.slice(0, 80)}”`;
      if (seen.has(code)) throw new UserError(`${place} is on the list twice.`);
      if (!mayRank(code)) {
        throw new UserError(`${place} cannot be ranked without an application. Reload the page.`);
      }
      seen.add(code);
    }
  }
}

/** Saves a draft, unless someone else has saved since `revision`. */
export function saveList(
  request: z.infer<typeof saveListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, listId, revision } = request;
  return transaction(async (tx) => {
    const { list, candidates } = await lockList(tx, actor, listId);
    const current = listStateOf(list, candidates);
    const tiers = keepCandidates(request.tiers, candidates);
    if (revision !== list.revision) {
      // The same tiers again are a retry whose first answer was lost, not a conflict.
      return { status: isDeepStrictEqual(tiers, current.tiers) ? "ok" : "conflict", list: current };
    }

    // Someone who withdraws while a page is open must not block every save from that page.
    const rankedBefore = new Set(rankingOf(draftOf(list)).flat());
    checkMembers(request.tiers, (code) => candidates.has(code) || rankedBefore.has(code));

    const saved = await tx.rankingList.update({
      where: { id: listId },
      data: {
        draft: request.tiers,
        revision: revision + 1,
        savedAt: new Date(),
        savedBy: actor.name,
        edited: !sameRanking(rankingOf(tiers), current.submitted?.ranking ?? []),
      },
    });
    return { status: "ok", list: listStateOf(saved, candidates) };
  });
}
