import type { Cycle, RankingList } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import type { MarketSide } from "@/lib/formats/proofs/members";
import { admitToList } from "@/lib/market/rankings/access";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface OwnListRequest {
  actor: Actor;
  /** The actor as an applicant in a cycle, or a program on whose staff they are. */
  owner: { cycleId: string } | { programId: string };
}

export interface OwnList {
  cycle: Cycle;
  list: RankingList;
  side: MarketSide;
  code: string;
}

export async function findOwnList({ actor, owner }: OwnListRequest): Promise<OwnList> {
  const { id } = await admitToList(actor, owner);
  const code = { select: { code: true } };
  const { cycle, applicant, program, ...list } = await db.rankingList.findUniqueOrThrow({
    where: { id },
    include: { cycle: true, applicant: code, program: code },
  });
  const side = applicant ? "applicants" : "programs";
  return { cycle, list, side, code: found(applicant ?? program).code };
}
