import type { Transaction } from "@/lib/platform/database";
import { readFields } from "../fields/read-fields";
import { traitsOf } from "./reserves";

/** Gives a function from a trait's name in a result to what people call it. */
export async function readTraitLabels(
  tx: Transaction,
  cycleId: string,
): Promise<(trait: string) => string> {
  const labels = new Map(
    traitsOf(await readFields(tx, cycleId)).map(({ name, label }) => [name, label]),
  );
  return (trait) => labels.get(trait) ?? trait;
}
