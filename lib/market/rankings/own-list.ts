import type { RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { sourceOf } from "@/lib/market/choice/list-source";
import {
  columnsOf,
  PLANNED_ONCE,
  Prisma,
  transaction,
  type Transaction,
} from "@/lib/platform/database";
import { ConflictError, found } from "@/lib/platform/errors";
import { admitToList, type WhichList } from "./access";
import type { HeldList } from "./change-list";
import { readLateApplicants } from "./late-applicants";
import {
  keepRankable,
  rankingOf,
  type Candidate,
  type ListState,
  type MayRank,
  type Tier,
} from "./list-state";
import { among, readCandidates } from "./read-candidates";
import { listReceipt } from "./receipt";
import { findSharedList, programsOf } from "./shared-list";
import { draftOf, listStateOf, submittedOf } from "./stored-list";

export async function readOwnState(
  tx: Transaction,
  list: RankingList,
  mayRank: MayRank,
): Promise<ListState> {
  const programs = list.submittedAt ? await programsOf(tx, list) : [];
  const late = programs.length > 0 ? await readLateApplicants(tx, programs) : undefined;
  const replaced = list.replaced as Tier[] | null;
  return {
    ...listStateOf(list, mayRank, {
      receipt: listReceipt(list),
      late: late && [...new Set(late.map(({ code }) => code))],
    }),
    replaced: replaced?.length ? keepRankable(replaced, mayRank) : undefined,
  };
}

interface HeldOwnList extends HeldList {
  row: RankingList;
  candidates: Candidate[];
}

const LIST_COLUMNS = columnsOf("l", Prisma.RankingListScalarFieldEnum);

function codesOn(list: RankingList): string[] {
  const drafts = [...draftOf(list), ...((list.replaced as Tier[] | null) ?? [])];
  return [...rankingOf(drafts), ...submittedOf(list)].flat();
}

/**
 * Takes one of the actor's lists for a change, which closing and colleagues then wait for. The
 * change may rank those who are on the list already, and those in `added`.
 */
export async function changeOwnList<Reply>(
  actor: Actor,
  which: WhichList,
  added: readonly string[],
  change: (tx: Transaction, held: HeldOwnList) => Promise<Reply>,
): Promise<Reply> {
  const { id, cycleId } = await admitToList(actor, which);
  return transaction(async (tx) => {
    const cycle = await lockCycle(tx, cycleId, ["open"]);
    const [locked] = await tx.$queryRaw<
      (RankingList & { withdrawnAt: Date | null })[]
    >`${PLANNED_ONCE}
      SELECT ${LIST_COLUMNS}, coalesce(
        (SELECT "withdrawnAt" FROM "Applicant" WHERE id = l."applicantId"),
        (SELECT "withdrawnAt" FROM "Program" WHERE id = l."programId")
      ) AS "withdrawnAt"
      FROM "RankingList" l WHERE id = ${id} FOR UPDATE`;
    const { withdrawnAt, ...row } = found(locked);
    if (withdrawnAt) throw new ConflictError("A list cannot change after a withdrawal.");
    if ((await sourceOf(tx, row)) !== "hand") {
      throw new ConflictError("This list now follows from a rule. Reload the page.");
    }
    if (row.programId && (await findSharedList(tx, row.programId))) {
      throw new ConflictError("This list is now shared with others. Reload the page.");
    }
    const candidates = await readCandidates(tx, row, [...codesOn(row), ...added]);
    const mayRank = among(candidates);
    const state = await readOwnState(tx, row, mayRank);
    return change(tx, { cycle, row, candidates, mayRank, state });
  });
}
