import type { Actor } from "@/lib/accounts/actor";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { editableBy, submittableBy } from "./access";
import type { Candidate, ListState } from "./list-state";
import { codesOf, readCandidates } from "./read-candidates";
import { listStateOf } from "./stored-list";

export interface EditableList {
  listId: string;
  list: ListState;
  candidates: Candidate[];
  isOpen: boolean;
  canSubmit: boolean;
}

export async function getList(request: {
  actor: Actor;
  owner: { applicantId: string } | { programId: string };
}): Promise<EditableList> {
  const { actor, owner } = request;
  const list = found(
    await db.rankingList.findFirst({
      where: { ...owner, ...editableBy(actor) },
      include: { cycle: { select: { state: true } } },
    }),
  );
  const candidates = await readCandidates(db, list);
  return {
    listId: list.id,
    list: listStateOf(list, codesOf(candidates)),
    candidates,
    isOpen: list.cycle.state === "open",
    canSubmit:
      (await db.rankingList.count({ where: { id: list.id, ...submittableBy(actor) } })) > 0,
  };
}
