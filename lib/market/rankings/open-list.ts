import { z } from "zod";
import type { RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { authorise, requireOffice } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { deriveLists } from "@/lib/market/choice/derive-lists";
import { jointReceipt } from "@/lib/market/couples/joint-state";
import { countingCoupleOf, namesOf, type LinkedCouple } from "@/lib/market/couples/own-couple";
import { pairName, pairRankingOf, programsIn } from "@/lib/market/couples/pairs";
import { readNames } from "@/lib/market/participants/read-names";
import { db, Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { requiredText, rowId } from "@/lib/platform/fields";
import type { ListSide } from "./list-rules";
import { listReceipt } from "./receipt";
import { findSharedList } from "./shared-list";
import { submittedOf } from "./stored-list";

export const openListInput = z.object({
  /** The applicant or the program. */
  ownerId: rowId,
  reason: requiredText(300),
});

export interface OpenedList {
  status: "ok";
  side: ListSide;
  /** Names, best tier first. */
  tiers: string[][];
  /** `null` for a list that follows from a rule, which nobody submits. */
  receipt: string | null;
  /** For a joint list: whose it is, in the order of the programs in each pair. */
  members?: string[];
}

/** What a list's rule makes it, or else its last submission, if there is one. */
export async function readRanking(
  tx: Transaction,
  list: RankingList,
): Promise<{ ranking: string[][]; receipt: string | null } | null> {
  const [derived] = list.programId
    ? (await deriveLists(tx, list.cycleId, list.programId)).values()
    : [];
  if (derived) return { ranking: derived, receipt: null };
  const receipt = listReceipt(list);
  return receipt === null ? null : { ranking: submittedOf(list), receipt };
}

async function readOwnList(tx: Transaction, list: RankingList): Promise<OpenedList> {
  const counting = await readRanking(tx, list);
  if (!counting) throw new UserError("This list has not been submitted.");
  const { ranking, receipt } = counting;
  const ranked = list.applicantId ? "programs" : "applicants";
  const names = await readNames(tx, list.cycleId, ranked, ranking.flat());
  const tiers = ranking.map((tier) => tier.map((code) => names.get(code) ?? code));
  return { status: "ok", side: list.applicantId ? "applicant" : "program", tiers, receipt };
}

async function readJointList(
  tx: Transaction,
  couple: LinkedCouple,
  applicantId: string,
): Promise<OpenedList> {
  const ranking = pairRankingOf(couple.submitted);
  const names = await readNames(tx, couple.cycleId, "programs", programsIn(ranking));
  return {
    status: "ok",
    side: "applicant",
    tiers: ranking.map((tier) => tier.map((pair) => pairName(pair, names))),
    receipt: jointReceipt(couple, applicantId),
    members: namesOf(couple),
  };
}

/** The caller puts this on the record of each `owned` list: a joint list has two owners. */
export async function readListThatCounts(
  tx: Transaction,
  list: RankingList,
): Promise<{ opened: OpenedList; owned: RankingList[] }> {
  const couple = await countingCoupleOf(tx, list.applicantId);
  if (!couple) return { opened: await readOwnList(tx, list), owned: [list] };
  return {
    opened: await readJointList(tx, couple, found(list.applicantId)),
    owned: [found(couple.first.list), found(couple.second.list)],
  };
}

/** How an administrator reads a list: only the one that counts, and each time on the record. */
export async function openList(
  request: z.infer<typeof openListInput> & { actor: Actor },
): Promise<OpenedList> {
  const { actor, ownerId, reason } = request;
  requireOffice(actor);
  return transaction(async (tx) => {
    const list = found(
      await tx.rankingList.findFirst({
        where: { OR: [{ applicantId: ownerId }, { programId: ownerId }] },
      }),
    );
    authorise(actor, "change", list.cycleId);
    const { opened, owned } = await readListThatCounts(tx, list);
    for (const { id: listId, cycleId } of owned) {
      await recordEvent(tx, { actor, cycleId, action: "list.opened", details: { listId, reason } });
    }
    return opened;
  });
}

export interface ListOpening {
  at: Date;
  by: string | null;
  reason: string;
  /** By itself, in `part` to explain one applicant's result, or in a bundle of all lists. */
  how: "single" | "part" | "bundle" | "pseudonymous-bundle";
}

/** The latest times that an administrator saw a list, for its owner. */
export async function readOpenings({
  id,
  cycleId,
  programId,
}: RankingList): Promise<ListOpening[]> {
  const shared = programId ? await findSharedList(db, programId) : null;
  const isPart = Prisma.sql`e.details->'partIds' @> to_jsonb(${id}::text)`;
  return db.$queryRaw`
    SELECT e.at, u.name AS by, e.details->>'reason' AS reason,
      CASE
        WHEN e.details->>'pseudonymous' = 'true' THEN 'pseudonymous-bundle'
        WHEN e.details->>'pseudonymous' = 'false' THEN 'bundle'
        WHEN ${isPart} THEN 'part' ELSE 'single'
      END AS how
    FROM "AuditEvent" e LEFT JOIN "User" u ON u.id = e."actorId"
    WHERE e."cycleId" = ${cycleId} AND e.action IN ('list.opened', 'bundle.exported')
      AND (coalesce(e.details->>'listId', ${id}) IN (${id}, ${shared?.id ?? id}) OR ${isPart})
    ORDER BY e.id DESC LIMIT 100`;
}
