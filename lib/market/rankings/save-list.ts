import { z } from "zod";
import type { Actor } from "@/lib/core/actor";
import { rowId } from "@/lib/platform/fields";
import { draftInput, saveDraft } from "./change-list";
import { rankingOf, type ListReply } from "./list-state";
import { changeOwnList, readOwnState } from "./own-list";

export const saveListInput = draftInput.extend({
  listId: rowId,
  /** Keeps the draft that this one replaces. */
  isImport: z.boolean().optional(),
});

export function saveList(
  request: z.infer<typeof saveListInput> & { actor: Actor },
): Promise<ListReply> {
  const { actor, listId: id, isImport } = request;
  const named = rankingOf(request.tiers).flat();
  return changeOwnList(actor, { id }, named, (tx, held) =>
    saveDraft(held, request, async (columns) => {
      const data = { ...columns, replaced: isImport ? (held.row.draft ?? []) : undefined };
      const list = await tx.rankingList.update({ where: { id }, data });
      if (list.sharedById) {
        const where = { program: { institutionId: list.sharedById } };
        await tx.rankingList.updateMany({ where, data: { edited: list.edited } });
      }
      return readOwnState(tx, list, held.mayRank);
    }),
  );
}
