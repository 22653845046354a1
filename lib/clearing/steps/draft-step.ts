import type { Run } from "@/generated/prisma/client";
import { settleSilence } from "@/lib/clearing/offers/settle-silence";
import type { RunOptions } from "@/lib/clearing/runs/run-options";
import { lockReleased } from "@/lib/core/offers/lock-released";
import type { StepInput } from "@/lib/matching/refill/take-step";
import { sorted, type Answer, type Changes } from "@/lib/matching/refill/wave-record";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { runInThread } from "@/lib/platform/thread";
import type { StepOutput, StepTask } from "./take-step.thread";

/** A step that is computed and checked, and not yet part of the record. */
export interface StepDraft extends Omit<StepOutput, "after" | "reservedSeats"> {
  kind: StepInput["kind"];
  number: number;
  answersThrough: number;
}

/** The large part of a draft, which only storing it needs. */
export interface StepBulk extends Pick<StepOutput, "after" | "reservedSeats"> {
  changes: Changes;
}

export interface DraftedStep {
  draft: StepDraft;
  bulk: StepBulk;
}

export async function readLastStep(
  tx: Transaction,
  runId: string,
): Promise<{ number: number; answersThrough: number }> {
  const last = await tx.step.findFirst({
    where: { runId },
    orderBy: { number: "desc" },
    select: { number: true, answersThrough: true },
  });
  return last ?? { number: 0, answersThrough: 0 };
}

async function readFirstResult({ id, outcome, options }: Run): Promise<string> {
  const [{ json }] = await db.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(json_build_object('applicant', "applicantCode", 'program', "programCode")
      ORDER BY "applicantCode" COLLATE "C"), '[]')::text AS json
    FROM "Placement" WHERE "runId" = ${id}`;
  const { seed } = options as RunOptions;
  return JSON.stringify({ ...(outcome as object), seed, assignments: JSON.parse(json) });
}

/** Each person's last. They are all for one place, since only a step changes that. */
async function readAnswers(runId: string, after: number, through: number): Promise<Answer[]> {
  const [{ json }] = await db.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_strip_nulls(json_agg(last)), '[]')::text AS json FROM (
      SELECT DISTINCT ON ("applicantCode") "applicantCode" AS applicant, answer, "programCode" AS program
      FROM "Answer" WHERE "runId" = ${runId} AND id > ${after} AND id <= ${through}
      ORDER BY "applicantCode", id DESC) last`;
  return sorted(JSON.parse(json) as Answer[]);
}

/** Computes the next step, with all answers so far. It holds no lock meanwhile: see `isOvertaken`. */
export async function draftStep(
  cycleId: string,
  { kind, changes: own }: StepInput,
  signal?: AbortSignal,
): Promise<DraftedStep> {
  await settleSilence(cycleId);
  // Alone, so that no answer with a lower id is still to commit.
  const { runId, last, answersThrough, latest } = await transaction(async (tx) => {
    const { runId } = await lockReleased(tx, cycleId, "exclusive");
    const { _max } = await tx.answer.aggregate({ where: { runId }, _max: { id: true } });
    const latest = await tx.latestAllocation.findUnique({ where: { runId } });
    return { runId, last: await readLastStep(tx, runId), answersThrough: _max.id ?? 0, latest };
  });
  const run = await db.run.findUniqueOrThrow({ where: { id: runId }, include: { snapshot: true } });
  const changes = {
    answers: await readAnswers(runId, last.answersThrough, answersThrough),
    ...own,
  };
  const before = latest?.allocation ?? (await readFirstResult(run));
  const task: StepTask = { snapshot: run.snapshot, before, step: { kind, changes } };
  const output = await runInThread<StepOutput>("clearing/steps/take-step", task, { signal });
  const { after, reservedSeats, moves, belowMinimum } = output;
  return {
    draft: { kind, number: last.number + 1, answersThrough, moves, belowMinimum },
    bulk: { changes, after, reservedSeats },
  };
}
