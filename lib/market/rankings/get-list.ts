import type { Actor } from "@/lib/core/actor";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { sourceOf } from "@/lib/market/choice/list-source";
import { withWarnings } from "@/lib/market/choice/read-prospects";
import { countingCoupleOf } from "@/lib/market/couples/own-couple";
import { db } from "@/lib/platform/database";
import { admitToList, maySubmit } from "./access";
import { listRulesOf, type ListRules } from "./list-rules";
import type { Candidate, ListState, SetAside, Shelf } from "./list-state";
import { readOwnState } from "./own-list";
import { among, readCandidates } from "./read-candidates";
import { findSharedList, programsOf } from "./shared-list";
import { shelfOf } from "./shelf";

export interface EditableList {
  listId: string;
  list: ListState;
  shelf: Shelf;
  candidates: Candidate[];
  rules: ListRules;
  isOpen: boolean;
  canSubmit: boolean;
  /** It is the one list of all the institution's programs. */
  isShared?: true;
  setAside?: SetAside;
}

export async function getList(request: {
  actor: Actor;
  owner: { applicantId: string } | { programId: string };
}): Promise<EditableList> {
  const { actor, owner } = request;
  const own = await admitToList(actor, owner);
  const shared = "programId" in owner && (await findSharedList(db, owner.programId));
  const isShared =
    shared &&
    (await programsOf(db, shared)).includes(owner.programId) &&
    (await sourceOf(db, shared)) === "hand";
  const { id } = isShared ? shared : own;
  const withdrawal = { select: { withdrawnAt: true } };
  const list = await db.rankingList.findUniqueOrThrow({
    where: { id },
    include: { cycle: { omit: { seed: true } }, applicant: withdrawal, program: withdrawal },
  });
  const candidates = await readCandidates(db, list);
  const isWithdrawn = Boolean((list.applicant ?? list.program)?.withdrawnAt);
  const byRule = (await sourceOf(db, list)) !== "hand";
  const joint = await countingCoupleOf(db, list.applicantId);
  return {
    listId: list.id,
    list: await readOwnState(db, list, among(candidates)),
    shelf: shelfOf(actor, id),
    candidates: await withWarnings(db, list, candidates),
    rules: listRulesOf(list.cycle, list.applicantId ? "applicant" : "program"),
    isOpen: list.cycle.state === "open" && !isOverdue(list.cycle) && !isWithdrawn && !byRule,
    setAside:
      list.cycle.state === "abandoned"
        ? "abandoned"
        : isWithdrawn
          ? "withdrawn"
          : joint
            ? "joint"
            : undefined,
    ...(isShared && { isShared }),
    canSubmit: await maySubmit(db, actor, id),
  };
}
