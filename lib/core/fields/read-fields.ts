import type { Field } from "@/generated/prisma/client";
import type { Transaction } from "@/lib/platform/database";
import { shownTo, type ShownField, type Viewer } from "./field-access";

/** All of a cycle's fields, hidden ones too. */
export function readFields(tx: Transaction, cycleId: string): Promise<Field[]> {
  return tx.field.findMany({ where: { cycleId }, orderBy: [{ position: "asc" }, { id: "asc" }] });
}

export async function readShownFields(
  tx: Transaction,
  cycleId: string,
  viewer: Viewer,
): Promise<ShownField[]> {
  return shownTo(viewer, await readFields(tx, cycleId));
}
