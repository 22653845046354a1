import type { Cycle } from "@/generated/prisma/client";
import { runRulesOf } from "@/lib/clearing/runs/run-options";
import { seedCommitmentOf } from "@/lib/formats/proofs/seed";
import { rulesOf, type Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";
import { ENGINE_REVISION } from "@/lib/matching/revision";
import { inBatches, readAll, withTrustedKeys } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";
import { lotteryOf } from "./lottery-of";
import { sealSnapshot } from "./seal-snapshot";
import { packTree } from "./stored-tree";

async function readSalts(tx: Transaction, cycleId: string): Promise<Tokens> {
  const lists = await readAll<{ isApplicant: boolean; code: string; salt: string }>(
    tx,
    Prisma.sql`
    SELECT a.id IS NOT NULL AS "isApplicant", coalesce(a.code, p.code) AS code, l.salt::text
    FROM "RankingList" l
    LEFT JOIN "Applicant" a ON a.id = l."applicantId"
    LEFT JOIN "Program" p ON p.id = l."programId"
    WHERE l."cycleId" = ${cycleId} AND l."sharedById" IS NULL`,
  );
  const salts: Tokens = { applicants: [], programs: [] };
  for (const { isApplicant, code, salt } of lists) {
    salts[isApplicant ? "applicants" : "programs"].push([code, salt]);
  }
  return salts;
}

/** Stores what each participant needs to check their list, and gives the closing digest. */
export async function commitSnapshot(
  tx: Transaction,
  cycle: Cycle,
  { snapshotId, market }: { snapshotId: string; market: Market },
): Promise<string> {
  const { digest, closing, saltsJson, tree, entries } = sealSnapshot({
    market,
    salts: await readSalts(tx, cycle.id),
    rules: rulesOf({ ...runRulesOf(cycle), engineRevision: ENGINE_REVISION }, cycle.allowCouples),
    seedCommitment: seedCommitmentOf(lotteryOf(cycle)),
  });
  await tx.snapshotProof.create({
    data: { snapshotId, digest, closing, salts: saltsJson, tree: packTree(tree) },
    select: { snapshotId: true },
  });
  function* rows(): Iterable<object> {
    for (const entry of entries) yield { ...entry, member: JSON.stringify(entry.member) };
  }
  await withTrustedKeys(tx, () =>
    inBatches(
      rows(),
      (json) => tx.$executeRaw`
        INSERT INTO "SnapshotEntry" ("snapshotId", side, code, leaf, salt, member)
        SELECT ${snapshotId}, * FROM json_to_recordset(${json}::json)
          AS entry (side text, code text, leaf int, salt text, member text)`,
    ),
  );
  return digest;
}
