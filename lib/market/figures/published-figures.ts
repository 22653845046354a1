import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { db, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { SHORT_BELOW, wasOversubscribed, type Crowding, type ShownFigure } from "./past-figure";

/** By code: those of these programs, or of all. The one way by which figures reach applicants. */
export async function readPublishedFigures(
  tx: Transaction,
  cycleId: string,
  codes?: string[],
): Promise<Map<string, ShownFigure>> {
  const figures = await tx.pastFigures.findFirst({
    where: { cycleId, publishedAt: { not: null } },
  });
  if (!figures) return new Map();
  const rows = await tx.pastFigure.findMany({
    where: { figuresId: figures.id, program: codes && { cycleId, code: { in: codes } } },
    omit: { programId: true, figuresId: true, withheld: true },
    include: { program: { select: { code: true } } },
  });
  const { source } = figures;
  return new Map(rows.map(({ program, ...figure }) => [program.code, { ...figure, source }]));
}

/** `null` unless the office has published figures. */
export async function getCrowding({ actor, cycleId }: CycleRequest): Promise<Crowding | null> {
  const { cycle } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      select: { cycle: { select: { applicantListLimit: true } } },
    }),
  );
  const figures = [...(await readPublishedFigures(db, cycleId))];
  if (figures.length === 0) return null;
  const programs = await db.program.count({ where: { cycleId, withdrawnAt: null } });
  return {
    source: figures[0][1].source,
    oversubscribed: figures.flatMap(([code, figure]) => (wasOversubscribed(figure) ? code : [])),
    shortBelow: Math.min(SHORT_BELOW, cycle.applicantListLimit ?? Infinity, programs),
  };
}
