import type { Cycle } from "@/generated/prisma/client";
import {
  closingDigestOf,
  closingOf,
  commitMarket,
  lookUp,
} from "@/lib/formats/proofs/commit-market";
import { bySide, SIDES } from "@/lib/formats/proofs/members";
import { seedCommitmentOf } from "@/lib/formats/proofs/seed";
import { rulesOf, type Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";
import type { Transaction } from "@/lib/platform/database";
import { runRulesOf } from "@/lib/runs/run-options";
import { lotteryOf } from "./lottery-of";
import { packTree } from "./stored-tree";

async function readSalts(tx: Transaction, cycleId: string): Promise<Tokens> {
  const lists = await tx.$queryRaw<{ isApplicant: boolean; code: string; salt: string }[]>`
    SELECT a.id IS NOT NULL AS "isApplicant", coalesce(a.code, p.code) AS code, l.salt::text
    FROM "RankingList" l
    LEFT JOIN "Applicant" a ON a.id = l."applicantId"
    LEFT JOIN "Program" p ON p.id = l."programId"
    WHERE l."cycleId" = ${cycleId}`;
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
  const saltOf = lookUp(await readSalts(tx, cycle.id), "salt");
  const salts: Tokens = bySide((side) => market[side].map(({ id }) => [id, saltOf(side, id)]));
  const committed = commitMarket(market, salts);
  const rules = rulesOf(runRulesOf(cycle), cycle.allowCouples);
  const closing = closingOf(committed, rules, seedCommitmentOf(lotteryOf(cycle)));
  const digest = closingDigestOf(closing);
  await tx.snapshotProof.create({
    data: {
      snapshotId,
      digest,
      closing,
      salts: JSON.stringify(salts),
      tree: packTree(committed.tree),
    },
    select: { snapshotId: true },
  });

  let leaf = 0;
  for (const side of SIDES) {
    const rows = committed.entries[side].map(({ member }) => ({
      code: member.id,
      leaf: leaf++,
      salt: saltOf(side, member.id),
      member,
    }));
    await tx.$executeRaw`
      INSERT INTO "SnapshotEntry" ("snapshotId", side, code, leaf, salt, member)
      SELECT ${snapshotId}, ${side}, code, leaf, salt, member::text
      FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS entry (code text, leaf int, salt text, member json)`;
  }
  return digest;
}
