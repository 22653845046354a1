import { stepsToRoot } from "@/lib/formats/proofs/merkle";
import { db, Prisma } from "@/lib/platform/database";

const NODE_BYTES = 32;

export function packTree(tree: readonly string[]): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(tree.join(""), "hex"));
}

/** A leaf's neighbours on the way to the root, read without the rest of the tree. */
export async function readPath(
  owner: { snapshotId: string } | { runId: string } | { latestStepOf: string },
  leaf: number,
  leafCount: number,
): Promise<string[]> {
  const offsets = stepsToRoot(leaf, leafCount).map(({ node }) => node * NODE_BYTES + 1);
  const [table, isOwned] =
    "runId" in owner
      ? [Prisma.sql`"RunProof"`, Prisma.sql`"runId" = ${owner.runId}`]
      : "latestStepOf" in owner
        ? [Prisma.sql`"LatestAllocation"`, Prisma.sql`"runId" = ${owner.latestStepOf}`]
        : [Prisma.sql`"SnapshotProof"`, Prisma.sql`"snapshotId" = ${owner.snapshotId}`];
  const nodes = await db.$queryRaw<{ hash: string }[]>`
    SELECT encode(substring(tree FROM step.start FOR ${NODE_BYTES}::int), 'hex') AS hash
    FROM ${table}, unnest(${offsets}::int[]) WITH ORDINALITY AS step (start, level)
    WHERE ${isOwned} ORDER BY step.level`;
  return nodes.map(({ hash }) => hash);
}
