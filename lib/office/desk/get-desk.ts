import type { ProposedException, Wave } from "@/generated/prisma/client";
import { requireConfirmable } from "@/lib/clearing/steps/exceptions";
import { isWaveDue } from "@/lib/clearing/waves/is-wave-due";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { unfilledOf } from "@/lib/core/cycles/left-over";
import { PRESENT_PLACES, type PlaceStatus } from "@/lib/core/offers/present-places";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";
import { whyRefused } from "@/lib/platform/errors";
import { releasedRun } from "./released-run";

export type PendingWave = Pick<
  Wave,
  "id" | "state" | "dueAt" | "publishesItself" | "isRepeat" | "failure"
>;

export interface Proposal extends Pick<ProposedException, "id" | "seat" | "reason" | "proposedBy"> {
  applicant: string;
  from: string | undefined;
  to: string | undefined;
  /** Why this administrator cannot confirm it now. */
  refusal: string | null;
}

export interface Desk {
  counts: Partial<Record<PlaceStatus, number>>;
  nextDeadline: Date | null;
  freeSeats: number;
  wavesPublished: number;
  isWaveDue: boolean;
  waves: PendingWave[];
  proposals: Proposal[];
}

async function readProposals({ actor, cycleId }: CycleRequest, runId: string): Promise<Proposal[]> {
  const rows = await db.proposedException.findMany({
    where: { cycleId },
    orderBy: { createdAt: "asc" },
  });
  const people = await readNames(
    db,
    cycleId,
    "applicants",
    rows.map((row) => row.applicantCode),
  );
  const codes = rows.flatMap(({ fromCode, toCode }) => [fromCode ?? "", toCode ?? ""]);
  const programs = await readNames(db, cycleId, "programs", codes);
  const cycle = { id: cycleId, runId };
  const refusals = await Promise.all(
    rows.map((row) => whyRefused(() => requireConfirmable(db, cycle, row, actor))),
  );
  return rows.map(({ id, seat, reason, proposedBy, ...row }, at) => ({
    ...{ id, seat, reason, proposedBy },
    applicant: people.get(row.applicantCode) ?? row.applicantCode,
    from: programs.get(row.fromCode ?? ""),
    to: programs.get(row.toCode ?? ""),
    refusal: refusals[at],
  }));
}

/** Those who withdrew before the match are not counted. */
export async function getDesk(request: CycleRequest): Promise<Desk> {
  const { cycleId } = request;
  const { runId } = await releasedRun(request);
  const groups = await db.$queryRaw<{ status: PlaceStatus; count: number; due: Date | null }[]>`
    SELECT status, count(*)::int, min("answerBy") AS due FROM ${PRESENT_PLACES} s
    WHERE "runId" = ${runId} AND "applicantCode" NOT IN (
      SELECT code FROM "Applicant" WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NOT NULL)
    GROUP BY status`;
  const [{ freeSeats }] = await db.$queryRaw<{ freeSeats: number }[]>`
    SELECT coalesce(sum(seats), 0)::int AS "freeSeats" FROM (${unfilledOf({ id: runId, cycleId })}) free`;
  return {
    counts: Object.fromEntries(groups.map(({ status, count }) => [status, count])),
    nextDeadline: groups.find(({ due }) => due)?.due ?? null,
    freeSeats,
    wavesPublished: await db.step.count({ where: { runId, kind: "wave" } }),
    isWaveDue: await isWaveDue(db, runId),
    waves: await db.wave.findMany({
      where: { cycleId },
      select: {
        id: true,
        state: true,
        dueAt: true,
        publishesItself: true,
        isRepeat: true,
        failure: true,
      },
      orderBy: { dueAt: "asc" },
    }),
    proposals: await readProposals(request, runId),
  };
}
