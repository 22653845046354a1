import type { CycleKind, CycleState } from "@/generated/prisma/client";
import type { Actor } from "@/lib/core/actor";
import { requireOffice, cyclesOf } from "@/lib/core/authorise";
import { db } from "@/lib/platform/database";

export interface CycleRow {
  id: string;
  name: string;
  kind: CycleKind;
  importsOnly: boolean;
  state: CycleState;
  abandonedAt: Date | null;
  abandonReason: string | null;
  applicants: number;
  programs: number;
}

export async function listCycles(request: {
  actor: Actor;
  onlyFirstRounds?: boolean;
}): Promise<CycleRow[]> {
  const { actor, onlyFirstRounds } = request;
  requireOffice(actor);
  const cycles = await db.cycle.findMany({
    where: { ...cyclesOf(actor, "read"), ...(onlyFirstRounds && { previousRoundId: null }) },
    orderBy: { createdAt: "desc" },
    include: { _count: { select: { applicants: true, programs: true } } },
  });
  return cycles.map(
    ({ id, name, kind, importsOnly, state, abandonedAt, abandonReason, _count }) => ({
      id,
      name,
      kind,
      importsOnly,
      state,
      abandonedAt,
      abandonReason,
      ..._count,
    }),
  );
}
