import type { Program } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import { programName } from "../names";
import { announce } from "./announce";

/** Call with a program's earlier capacity once the new one is stored. */
export async function announceCapacity(
  tx: Transaction,
  before: Pick<Program, "id" | "capacity">,
): Promise<void> {
  const program = await tx.program.findFirst({
    where: {
      id: before.id,
      capacity: { not: before.capacity },
      withdrawnAt: null,
      cycle: { state: "open" },
    },
    include: { institution: true },
  });
  if (!program) return;
  await announce(tx, program.cycleId, {
    kind: "capacityChanged",
    subjectId: program.id,
    program: programName(program),
    from: before.capacity,
    to: program.capacity,
  });
}
