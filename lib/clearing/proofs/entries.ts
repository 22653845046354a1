import type { SealedMember, MarketSide } from "@/lib/formats/proofs/members";
import { db, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface StoredEntry {
  leaf: number;
  salt: string;
  member: SealedMember;
}

export async function latestSnapshotId(tx: Transaction, cycleId: string): Promise<string> {
  const snapshot = await tx.snapshot.findFirst({
    where: { cycleId },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    select: { id: true },
  });
  return found(snapshot).id;
}

/** Members as they entered the match, by id. The caller answers for who gets to see them. */
export async function readEntries(
  snapshotId: string,
  side: MarketSide,
  codes: readonly string[],
): Promise<Map<string, StoredEntry>> {
  const rows = await db.$queryRaw<{ code: string; leaf: number; salt: string; member: string }[]>`
    SELECT code, leaf, salt, member FROM "SnapshotEntry"
    WHERE "snapshotId" = ${snapshotId} AND side = ${side} AND code = ANY(${codes}::text[])`;
  return new Map(
    rows.map(({ code, member, ...row }) => [
      code,
      { ...row, member: JSON.parse(member) as SealedMember },
    ]),
  );
}

export async function readEntry(
  snapshotId: string,
  side: MarketSide,
  code: string,
): Promise<StoredEntry> {
  return found((await readEntries(snapshotId, side, [code])).get(code));
}
