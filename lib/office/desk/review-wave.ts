import type { StepDraft } from "@/lib/clearing/steps/draft-step";
import { isOvertaken } from "@/lib/clearing/steps/store-step";
import { administratorsOf } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";
import { pageOf, type Paged, type PageQuery } from "@/lib/platform/paging";
import { releasedRun } from "./released-run";

export interface MoveRow {
  code: string;
  name: string;
  from: string | undefined;
  to: string | undefined;
  tier: number | null;
}

export interface WaveReview {
  waveId: string;
  newlyPlaced: number;
  movedUp: number;
  moves: Paged<MoveRow>;
  belowMinimum: { program: string; held: number; minimum: number }[];
  isOvertaken: boolean;
  approver: { name: string; isActor: boolean } | null;
}

/** The wave that waits for review, if there is one. */
export async function reviewWave(
  request: CycleRequest & { query: PageQuery },
): Promise<WaveReview | null> {
  const { actor, cycleId, query } = request;
  const { runId } = await releasedRun(request);
  const wave = await db.wave.findFirst({
    where: { cycleId, state: "ready" },
    omit: { bulk: true },
  });
  if (!wave) return null;
  const draft = wave.draft as unknown as StepDraft;
  const { moves, belowMinimum = [] } = draft;
  const people = await readNames(
    db,
    cycleId,
    "applicants",
    moves.map(({ applicant }) => applicant),
  );
  const codes = new Set([
    ...moves.flatMap(({ from, to }) => [from ?? "", to ?? ""]),
    ...belowMinimum.map(({ program }) => program),
  ]);
  const programs = await readNames(db, cycleId, "programs", [...codes]);
  const rows = moves.map(({ applicant: code, from, to, tier }) => ({
    ...{ code, tier },
    name: people.get(code) ?? code,
    from: programs.get(from ?? ""),
    to: programs.get(to ?? ""),
  }));
  const approver = await db.user.findFirst({
    where: { id: wave.approvedById ?? "", ...administratorsOf(cycleId) },
  });
  const newlyPlaced = moves.filter(({ from }) => from === null).length;
  return {
    waveId: wave.id,
    newlyPlaced,
    movedUp: moves.length - newlyPlaced,
    moves: await pageOf(rows, query, ({ name, code, from, to }) =>
      [name, code, from, to].join(" "),
    ),
    belowMinimum: belowMinimum.map((row) => ({
      ...row,
      program: programs.get(row.program) ?? row.program,
    })),
    isOvertaken: await isOvertaken(db, runId, draft),
    approver: approver && { name: approver.name, isActor: approver.id === actor.id },
  };
}
