import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { isOverdue } from "@/lib/core/cycles/schedule";
import { admitToList } from "@/lib/market/rankings/access";
import { rankingOf, type ListState, type Shelf } from "@/lib/market/rankings/list-state";
import { shelfOf } from "@/lib/market/rankings/shelf";
import { draftOf } from "@/lib/market/rankings/stored-list";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { readInviters } from "./invitations";
import { jointStateOf, rankable, readChoices, type Choices } from "./joint-state";
import { coupleOf, namesOf } from "./own-couple";

export interface JointList {
  coupleId: string;
  names: [string, string];
  partner: string;
  /** Which half of each pair is the reader's. */
  side: number;
  /** Those on a member's own list come first. */
  choices: Choices;
  /** A member whose own draft is empty, so that no pairs can be drafted. */
  withoutList?: string;
  list: ListState;
  shelf: Shelf;
  allowTies: boolean;
  separation: string | null;
}

export interface OwnCouple {
  code: string;
  isOpen: boolean;
  invited: string | null;
  invitedBy: { code: string; name: string }[];
  joint: JointList | null;
}

export async function getOwnCouple({ actor, cycleId }: CycleRequest): Promise<OwnCouple> {
  const { id, code, cycle, withdrawnAt, coupleInvitation } = found(
    await db.applicant.findFirst({
      where: { ...ownApplicant(actor, cycleId), cycle: { allowCouples: true } },
      include: { cycle: true, coupleInvitation: true },
    }),
  );
  const inviters = await readInviters(db, { id, code, cycleId });
  const own = {
    code,
    isOpen: cycle.state === "open" && !isOverdue(cycle) && !withdrawnAt,
    invited: coupleInvitation?.partnerCode ?? null,
    invitedBy: inviters.map((inviter) => ({ code: inviter.code, name: inviter.name })),
  };
  const couple = await coupleOf(db, id);
  if (!couple) return { ...own, joint: null };
  await admitToList(actor, { applicantId: id });
  const { first, second } = couple;
  const names = namesOf(couple);
  const choices = await readChoices(db, couple);
  let withoutList: string | undefined;
  for (const [side, { list }] of [first, second].entries()) {
    const ranked = new Set(rankingOf(draftOf(found(list))).flat());
    choices[side].sort((a, b) => Number(ranked.has(b.id)) - Number(ranked.has(a.id)));
    if (!ranked.has(choices[side][0]?.id)) withoutList ??= names[side];
  }
  const joint: JointList = {
    coupleId: couple.id,
    names,
    partner: names[first.id === id ? 1 : 0],
    side: first.id === id ? 0 : 1,
    choices,
    withoutList,
    list: jointStateOf(couple, id, rankable(choices)),
    shelf: shelfOf(actor, couple.id),
    allowTies: cycle.applicantTies,
    separation: couple.separation,
  };
  return { ...own, joint };
}
