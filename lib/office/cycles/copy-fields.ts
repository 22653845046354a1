import type { Transaction } from "@/lib/platform/database";

/** Under the same keys, so that copied rules and values still refer to them. */
export async function copyFields(
  tx: Transaction,
  { from, to: cycleId }: { from: string; to: string },
): Promise<void> {
  const fields = await tx.field.findMany({ where: { cycleId: from }, omit: { id: true } });
  await tx.field.createMany({ data: fields.map((field) => ({ ...field, cycleId })) });
}
