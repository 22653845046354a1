import type { Run } from "@/generated/prisma/client";
import { showsPositions } from "@/lib/clearing/offers/draw-lines";
import { settleSilence } from "@/lib/clearing/offers/settle-silence";
import { readAnswersJson } from "@/lib/clearing/proofs/read-chain";
import type { RunOptions } from "@/lib/clearing/runs/run-options";
import { lockReleased } from "@/lib/core/offers/lock-released";
import type { StepInput } from "@/lib/matching/refill/take-step";
import { db, transaction, type Transaction } from "@/lib/platform/database";
import { runInThread } from "@/lib/platform/thread";
import type { StepOutput, StepTask } from "./take-step.thread";

/** A step that is computed and checked, and not yet part of the record. */
export interface StepDraft extends Pick<StepOutput, "moves" | "belowMinimum"> {
  kind: StepInput["kind"];
  number: number;
  answersThrough: number;
}

/** The large part of a draft, which only storing it needs. */
export type StepBulk = Omit<StepOutput, keyof StepDraft>;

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

/** Computes the next step, with all answers so far. It holds no lock meanwhile: see `isOvertaken`. */
export async function draftStep(
  cycleId: string,
  step: StepInput,
  signal?: AbortSignal,
): Promise<DraftedStep> {
  await settleSilence(cycleId);
  // Alone, so that no answer with a lower id is still to commit.
  const { runId, last, answersThrough, latest, withLines } = await transaction(async (tx) => {
    const cycle = await lockReleased(tx, cycleId, "exclusive");
    const { runId } = cycle;
    const { _max } = await tx.answer.aggregate({ where: { runId }, _max: { id: true } });
    const latest = await tx.latestAllocation.findUnique({ where: { runId }, omit: { tree: true } });
    return {
      runId,
      last: await readLastStep(tx, runId),
      answersThrough: _max.id ?? 0,
      latest,
      withLines: showsPositions(cycle),
    };
  });
  const run = await db.run.findUniqueOrThrow({ where: { id: runId }, include: { snapshot: true } });
  const { salts } = await db.snapshotProof.findUniqueOrThrow({
    where: { snapshotId: run.snapshotId },
    select: { salts: true },
  });
  const select = { digest: true };
  const { digest } =
    (await db.step.findFirst({ where: { runId, number: last.number }, select })) ??
    (await db.runProof.findUniqueOrThrow({ where: { runId }, select }));
  const answers = await readAnswersJson(runId, answersThrough);
  const before = latest?.allocation ?? (await readFirstResult(run));
  const task: StepTask = {
    snapshot: run.snapshot,
    salts,
    before,
    last: { ...last, digest },
    answers,
    step,
    withLines,
  };
  const output = await runInThread<StepOutput>("clearing/steps/take-step", task, { signal });
  const { moves, belowMinimum, ...bulk } = output;
  return {
    draft: { kind: step.kind, number: last.number + 1, answersThrough, moves, belowMinimum },
    bulk,
  };
}
