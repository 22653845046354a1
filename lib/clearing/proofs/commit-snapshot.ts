import type { Cycle } from "@/generated/prisma/client";
import { runRulesOf } from "@/lib/clearing/runs/run-options";
import { seedCommitmentOf } from "@/lib/formats/proofs/seed";
import { rulesOf, type Tokens } from "@/lib/formats/proofs/shapes";
import { ENGINE_REVISION } from "@/lib/matching/revision";
import type { Transaction } from "@/lib/platform/database";
import { runInThread } from "@/lib/platform/thread";
import { lotteryOf } from "./lottery-of";
import { type Seal, type SealTask, sealSnapshot } from "./seal-snapshot";
import { packTree } from "./stored-tree";

/** In characters. Hashing a larger market here would keep everyone's pages waiting. */
const MOST_SEALED_AT_ONCE = 100_000;

async function readSalts(tx: Transaction, cycleId: string): Promise<Tokens> {
  const lists = await tx.$queryRaw<{ isApplicant: boolean; code: string; salt: string }[]>`
    SELECT a.id IS NOT NULL AS "isApplicant", coalesce(a.code, p.code) AS code, l.salt::text
    FROM "RankingList" l
    LEFT JOIN "Applicant" a ON a.id = l."applicantId"
    LEFT JOIN "Program" p ON p.id = l."programId"
    WHERE l."cycleId" = ${cycleId} AND l."sharedById" IS NULL`;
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
  { snapshotId, marketJson }: { snapshotId: string; marketJson: string },
): Promise<string> {
  const task: SealTask = {
    marketJson,
    salts: await readSalts(tx, cycle.id),
    rules: rulesOf({ ...runRulesOf(cycle), engineRevision: ENGINE_REVISION }, cycle.allowCouples),
    seedCommitment: seedCommitmentOf(lotteryOf(cycle)),
  };
  const { digest, closing, saltsJson, tree, entriesJson } =
    marketJson.length > MOST_SEALED_AT_ONCE
      ? await runInThread<Seal>("clearing/proofs/seal-snapshot", task)
      : sealSnapshot(task);
  await tx.snapshotProof.create({
    data: { snapshotId, digest, closing, salts: saltsJson, tree: packTree(tree) },
    select: { snapshotId: true },
  });
  await tx.$executeRaw`
    INSERT INTO "SnapshotEntry" ("snapshotId", side, code, leaf, salt, member)
    SELECT ${snapshotId}, side, code, leaf, salt, member::text
    FROM json_to_recordset(${entriesJson}::json)
      AS entry (side text, code text, leaf int, salt text, member json)`;
  return digest;
}
