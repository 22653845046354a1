import type { Transaction } from "@/lib/platform/database";
import type { Vocabulary } from "./say";

export function readVocabulary(tx: Transaction, cycleId: string): Promise<Vocabulary> {
  return tx.cycle.findUniqueOrThrow({
    where: { id: cycleId },
    select: { kind: true, applicantTies: true, programTies: true },
  });
}
