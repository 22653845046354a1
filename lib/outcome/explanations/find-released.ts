import { readEntry } from "@/lib/clearing/proofs/entries";
import type { OwnList } from "@/lib/clearing/proofs/find-own-list";
import type { RunOptions } from "@/lib/clearing/runs/run-options";
import { disclosureOf } from "@/lib/core/disclosure";
import type { SealedMember } from "@/lib/formats/proofs/members";
import type { MechanismName } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";

export interface Released {
  runId: string;
  snapshotId: string;
  /** The run's. It differs from the cycle's where that gave no result. */
  mechanism: MechanismName;
  /** The list's owner, as they entered the match. */
  member: SealedMember;
}

/** `null` until the result is released in full. */
export async function findReleased({ cycle, side, code }: OwnList): Promise<Released | null> {
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return null;
  const { runId } = disclosure;
  const { snapshotId, options } = await db.run.findUniqueOrThrow({
    where: { id: runId },
    select: { snapshotId: true, options: true },
  });
  const { mechanism } = options as RunOptions;
  return { runId, snapshotId, mechanism, member: (await readEntry(snapshotId, side, code)).member };
}
