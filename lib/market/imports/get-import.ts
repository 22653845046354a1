import type { ImportState } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db } from "@/lib/platform/database";
import type { Preview, Stage } from "./import-state";

export interface ImportView {
  state: ImportState;
  revision: number;
  stage: Stage | null;
  error: string | null;
  preview: Preview | null;
  files: { name: string; size: number }[];
}

/** The actor's own latest import into the cycle, if there is one. */
export async function getImport({ actor, cycleId }: CycleRequest): Promise<ImportView | null> {
  authorise(actor, "read", cycleId);
  const row = await db.import.findUnique({
    where: { cycleId_userId: { cycleId, userId: actor.id } },
    select: {
      state: true,
      revision: true,
      stage: true,
      error: true,
      preview: true,
      files: { select: { name: true, size: true }, orderBy: { name: "asc" } },
    },
  });
  return row as ImportView | null;
}
