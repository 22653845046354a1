import type { StepDraft } from "@/lib/clearing/steps/draft-step";
import { isOvertaken } from "@/lib/clearing/steps/store-step";
import { administratorsOf } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";
import { numberColumn } from "@/lib/platform/tables/columns";
import { tableOf, type MemoryTable } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { releasedRun } from "./released-run";

export interface MoveRow {
  code: string;
  name: string;
  from: string | undefined;
  to: string | undefined;
  fromCode: string | null;
  toCode: string | null;
  tier: number | null;
}

export interface WaveReview {
  waveId: string;
  newlyPlaced: number;
  movedUp: number;
  moves: TablePage<MoveRow>;
  belowMinimum: { program: string; held: number; minimum: number }[];
  isOvertaken: boolean;
  approver: { name: string; isActor: boolean } | null;
}

function movesTable(say: Say): MemoryTable<MoveRow> {
  const place = { wide: true, filters: true, mayBeEmpty: true, ifEmpty: "No place" };
  return {
    key: ({ code }) => code,
    text: ({ name, code, from, to }) => [name, code, from, to].join(" "),
    columns: [
      {
        key: "name",
        header: say("Applicant"),
        value: (row) => row.name,
        names: (row) => ["applicants", row.code],
      },
      { key: "id", header: "Id", value: (row) => row.code, under: "name" },
      {
        ...place,
        key: "from",
        header: "From",
        value: (row) => row.from,
        names: (row) => ["programs", row.fromCode],
      },
      {
        ...place,
        key: "to",
        header: "To",
        value: (row) => row.to,
        names: (row) => ["programs", row.toCode],
      },
      numberColumn("tier", say("Their tier")),
    ],
  };
}

/** The wave that waits for review, if there is one. */
export async function reviewWave(
  request: CycleRequest & { query: TableQuery },
): Promise<WaveReview | null> {
  const { actor, cycleId, query } = request;
  const { cycle, runId } = await releasedRun(request);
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
    ...{ code, tier, fromCode: from, toCode: to },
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
    moves: tableOf(movesTable(sayIn(cycle)), rows, query),
    belowMinimum: belowMinimum.map((row) => ({
      ...row,
      program: programs.get(row.program) ?? row.program,
    })),
    isOvertaken: await isOvertaken(db, runId, draft),
    approver: approver && { name: approver.name, isActor: approver.id === actor.id },
  };
}
