import type { Actor } from "@/lib/core/actor";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { countingCoupleOf } from "@/lib/market/couples/own-couple";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { editableBy, OWNER_WITHDRAWAL, ownerHasWithdrawn, submittableBy } from "./access";
import { listRulesOf, type ListRules } from "./list-rules";
import type { Candidate, ListState, SetAside } from "./list-state";
import { recordReadAsStaff } from "./open-list";
import { codesOf, readCandidates } from "./read-candidates";
import { listStateOf } from "./stored-list";

export interface EditableList {
  listId: string;
  list: ListState;
  candidates: Candidate[];
  rules: ListRules;
  isOpen: boolean;
  canSubmit: boolean;
  setAside?: SetAside;
}

export async function getList(request: {
  actor: Actor;
  owner: { applicantId: string } | { programId: string };
}): Promise<EditableList> {
  const { actor, owner } = request;
  const list = found(
    await db.rankingList.findFirst({
      where: { ...owner, ...editableBy(actor) },
      include: { cycle: { omit: { seed: true } }, ...OWNER_WITHDRAWAL },
    }),
  );
  if (actor.isAdministrator && list.programId) await recordReadAsStaff(actor, list);
  const candidates = await readCandidates(db, list);
  const isWithdrawn = ownerHasWithdrawn(list);
  const joint = await countingCoupleOf(db, list.applicantId);
  return {
    listId: list.id,
    list: listStateOf(list, codesOf(candidates)),
    candidates,
    rules: listRulesOf(list.cycle, list.applicantId ? "applicant" : "program"),
    isOpen: list.cycle.state === "open" && !isOverdue(list.cycle) && !isWithdrawn,
    setAside: isWithdrawn ? "withdrawn" : joint ? "joint" : undefined,
    canSubmit:
      (await db.rankingList.count({ where: { id: list.id, ...submittableBy(actor) } })) > 0,
  };
}
