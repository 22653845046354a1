import type { PastFigures } from "@/generated/prisma/client";
import { authorise, cyclesOf } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { DISCLOSURE_COLUMNS, disclosureOf } from "@/lib/core/disclosure";
import { db } from "@/lib/platform/database";

interface Source {
  id: string;
  name: string;
  runId: string;
}

export interface FiguresView {
  figures: (PastFigures & { covered: number }) | null;
  programs: number;
  /** The cycle that this one was copied from comes first, then the latest. */
  sources: (Omit<Source, "runId"> & { isOriginal: boolean })[];
}

/** First rounds whose places are released. A round's own first round is the same cycle. */
export async function readSources({ actor, cycleId }: CycleRequest): Promise<Source[]> {
  const cycles = await db.cycle.findMany({
    where: { AND: cyclesOf(actor, "read"), state: "published", previousRoundId: null },
    select: { id: true, name: true, ...DISCLOSURE_COLUMNS },
    orderBy: { publishedAt: "desc" },
  });
  const sources: Source[] = [];
  for (const { id, name, ...cycle } of cycles) {
    const disclosure = disclosureOf(cycle);
    const rounds = [{ id }, ...(await laterRounds(db, id))];
    if (disclosure.shows === "where" && rounds.every((round) => round.id !== cycleId)) {
      sources.push({ id, name, runId: disclosure.runId });
    }
  }
  return sources;
}

export async function getFigures(request: CycleRequest): Promise<FiguresView> {
  const { actor, cycleId } = request;
  authorise(actor, "read", cycleId);
  const figures = await db.pastFigures.findUnique({ where: { cycleId } });
  const creation = await db.auditEvent.findFirst({ where: { cycleId, action: "cycle.created" } });
  const { copiedFrom } = (creation?.details ?? {}) as { copiedFrom?: string };
  return {
    figures: figures && {
      ...figures,
      covered: await db.pastFigure.count({ where: { figuresId: figures.id } }),
    },
    programs: await db.program.count({ where: { cycleId, withdrawnAt: null } }),
    sources: (await readSources(request))
      .map(({ id, name }) => ({ id, name, isOriginal: id === copiedFrom }))
      .sort((first, second) => Number(second.isOriginal) - Number(first.isOriginal)),
  };
}
