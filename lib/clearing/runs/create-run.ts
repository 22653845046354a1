import type { Cycle, Run } from "@/generated/prisma/client";
import type { Closing } from "@/lib/formats/proofs/shapes";
import type { MechanismName } from "@/lib/matching/mechanisms";
import { FIRST_REVISION } from "@/lib/matching/revision";
import type { Transaction } from "@/lib/platform/database";
import { runOptionsOf } from "./run-options";

/** Under the engine revision that closing committed to, even if Tiermatch was upgraded since. */
export async function createRun(
  tx: Transaction,
  cycle: Cycle,
  snapshotId: string,
  mechanism?: MechanismName,
): Promise<Run> {
  const { closing } = await tx.snapshotProof.findUniqueOrThrow({
    where: { snapshotId },
    select: { closing: true },
  });
  const { engineRevision = FIRST_REVISION } = (closing as Closing).rules;
  const options = { ...runOptionsOf(cycle), ...(mechanism && { mechanism }) };
  return tx.run.create({ data: { cycleId: cycle.id, snapshotId, engineRevision, options } });
}
