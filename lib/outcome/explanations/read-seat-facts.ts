import { readTraitLabels } from "@/lib/core/seats/read-trait-labels";
import { groupIdOf } from "@/lib/market/seats/read-setup";
import type { ProgramCutoffs } from "@/lib/matching/causes/find-cause";
import { db } from "@/lib/platform/database";

/** What a run stored of some programs' seats, with names for what it holds by id. */
export interface SeatFacts {
  /** By code. Empty for a plain market. */
  cutoffs: Map<string, ProgramCutoffs>;
  traitLabel: (trait: string) => string;
  groupName: (group: string) => string;
}

export async function readSeatFacts(
  { id: runId, cycleId }: { id: string; cycleId: string },
  codes: readonly string[],
): Promise<SeatFacts> {
  const rows = await db.programOutcome.findMany({
    where: { runId, programCode: { in: [...codes] } },
  });
  const all = rows.map(({ cutoffs }) => cutoffs as unknown as ProgramCutoffs);
  const where = { cycleId, programs: { some: { code: { in: [...codes] } } } };
  const institutions = all.some(({ groups }) => groups)
    ? await db.institution.findMany({ where })
    : [];
  return {
    cutoffs: new Map(all.map((cutoffs) => [cutoffs.program, cutoffs])),
    traitLabel: all.some(({ kinds }) => kinds) ? await readTraitLabels(db, cycleId) : String,
    groupName: (group) => institutions.find(({ id }) => groupIdOf(id) === group)?.name ?? group,
  };
}
