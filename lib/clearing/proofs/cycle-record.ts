import type { Cycle, Step } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING } from "@/lib/core/cycles/lock-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import { seedCommitmentOf } from "@/lib/formats/proofs/seed";
import type { ResultRecord } from "@/lib/formats/proofs/shapes";
import type { MechanismName } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { lotteryOf, runSeedOf } from "./lottery-of";

/** What a cycle has committed to so far. All of it is for every participant to see. */
export interface CycleRecord {
  /** `null` before opening. */
  seedCommitment: string | null;
  lotterySource: string | null;
  lotteryValue: string | null;
  allowsCouples: boolean;
  importsOnly: boolean;
  isAbandoned: boolean;
  /** Oldest first. Reopening the cycle replaces a closing, and so does separating a couple. */
  closings: { at: Date; digest: string; counts: boolean }[];
  /** Once the result is released in full. */
  revealed: {
    secret: string;
    seed: string;
    resultDigest: string;
    /** The method that was used because the cycle's own gave no result. */
    replacement: MechanismName | null;
    /** What has followed the result, oldest first. */
    steps: Pick<Step, "kind" | "at" | "digest">[];
  } | null;
}

/** Not merely past its deadline: until a worker closes it, any snapshot is from before a reopening. */
export function hasSnapshot(cycle: Pick<Cycle, "state" | "closedAt">): boolean {
  if (cycle.state === "abandoned") return cycle.closedAt !== null;
  return !BEFORE_CLOSING.includes(cycle.state);
}

async function readRevealed(cycle: Cycle): Promise<CycleRecord["revealed"]> {
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return null;
  const { digest, outcome } = await db.runProof.findUniqueOrThrow({
    where: { runId: disclosure.runId },
    select: { digest: true, outcome: true },
  });
  const { mechanism } = (outcome as ResultRecord).header;
  return {
    secret: lotteryOf(cycle).secret,
    seed: runSeedOf(cycle),
    resultDigest: digest,
    replacement: mechanism === cycle.mechanism ? null : mechanism,
    steps: await db.step.findMany({
      where: { runId: disclosure.runId },
      orderBy: { number: "asc" },
      select: { kind: true, at: true, digest: true },
    }),
  };
}

export async function readCycleRecord(cycle: Cycle): Promise<CycleRecord> {
  const proofs = await db.snapshotProof.findMany({
    where: { snapshot: { cycleId: cycle.id } },
    orderBy: [{ snapshot: { createdAt: "asc" } }, { snapshotId: "asc" }],
    select: { digest: true, snapshot: { select: { createdAt: true } } },
  });
  return {
    seedCommitment: cycle.seed === null ? null : seedCommitmentOf(lotteryOf(cycle)),
    lotterySource: cycle.lotterySource,
    lotteryValue: cycle.lotteryValue,
    allowsCouples: cycle.allowCouples,
    importsOnly: cycle.importsOnly,
    isAbandoned: cycle.state === "abandoned",
    closings: proofs.map(({ digest, snapshot }, index) => ({
      at: snapshot.createdAt,
      digest,
      counts: index === proofs.length - 1 && hasSnapshot(cycle),
    })),
    revealed: await readRevealed(cycle),
  };
}

export async function getCycleRecord({ actor, cycleId }: CycleRequest): Promise<CycleRecord> {
  authorise(actor, "read", cycleId);
  return readCycleRecord(found(await db.cycle.findUnique({ where: { id: cycleId } })));
}
