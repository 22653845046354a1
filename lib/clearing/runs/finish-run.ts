import type { Run } from "@/generated/prisma/client";
import { storeLines } from "@/lib/clearing/offers/store-lines";
import { packTree } from "@/lib/clearing/proofs/stored-tree";
import { transition } from "@/lib/core/cycles/transitions";
import { recordEvent } from "@/lib/core/events/record-event";
import { inBatches, withTrustedKeys } from "@/lib/platform/bulk";
import { transaction, type Prisma, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import type { Solved } from "./solve-snapshot.thread";

const MANY_PLACEMENTS = 1000;

type Ending = Omit<Prisma.RunUpdateManyMutationInput, "state"> & {
  state: "verified" | "unsolved" | "failed";
};

/** Matches the run only while this worker's attempt is the live one. */
export function heldBy({ id, attempt }: Run): Prisma.RunWhereInput {
  return { id, attempt, state: "running" };
}

async function end(tx: Transaction, run: Run, ending: Ending): Promise<void> {
  const data = { ...ending, finishedAt: new Date() };
  const { count } = await tx.run.updateMany({ where: heldBy(run), data });
  if (count === 0) throw new ConflictError("This run was cancelled or taken over.");
}

/** Losing the run to a cancellation or to another worker is no fault: nothing is stored. */
function ignoreConflict(error: unknown): void {
  if (!(error instanceof ConflictError)) throw error;
}

function endWithoutResult(
  run: Run,
  ending: Ending & { state: "unsolved" | "failed" },
): Promise<void> {
  return transaction(async (tx) => {
    await end(tx, run, ending);
    const action = `run.${ending.state}` as const;
    await recordEvent(tx, {
      actor: null,
      cycleId: run.cycleId,
      action,
      details: { runId: run.id },
    });
  }).catch(ignoreConflict);
}

export function failRun(run: Run, failure: string): Promise<void> {
  return endWithoutResult(run, { state: "failed", failure });
}

export function storeSolved(run: Run, solved: Solved): Promise<void> {
  const outcome = solved.outcome as unknown as Prisma.InputJsonObject;
  if (solved.outcome.status !== "matched") {
    return endWithoutResult(run, { state: "unsolved", outcome });
  }
  return transition("match", { actor: null, cycleId: run.cycleId }, async (tx) => {
    await withTrustedKeys(tx, () =>
      inBatches(
        solved.placements,
        (json) => tx.$executeRaw`
          INSERT INTO "Placement" ("runId", "applicantCode", "programCode", tier, "lotteryPosition", "reservedFor")
          SELECT ${run.id}, * FROM json_to_recordset(${json}::json)
            AS placement ("applicantCode" text, "programCode" text, tier int, "lotteryPosition" int,
              "reservedFor" text)`,
      ),
    );
    await tx.$executeRaw`
      INSERT INTO "ProgramOutcome" ("runId", "programCode", closed, cutoffs)
      SELECT ${run.id}, cutoffs ->> 'program', cutoffs -> 'closed' IS NOT NULL, cutoffs
      FROM jsonb_array_elements(${JSON.stringify(solved.cutoffs)}::jsonb) cutoffs`;
    await tx.seatMove.createMany({
      data: (solved.outcome.movedSeats ?? []).map(({ from, to, seats }) => ({
        runId: run.id,
        fromCode: from,
        toCode: to,
        seats,
      })),
    });
    await storeLines(tx, run.id, solved.lines);
    await tx.runProof.create({
      data: { runId: run.id, ...solved.proof, tree: packTree(solved.proof.tree) },
      select: { runId: true },
    });
    // Until autovacuum gets there, the planner would take a large run for a few rows, and loop.
    if (solved.placements.length > MANY_PLACEMENTS) {
      await tx.$executeRaw`ANALYZE (SKIP_LOCKED) "Placement"`;
    }
    await end(tx, run, { state: "verified", outcome });
    return { details: { runId: run.id } };
  }).catch(ignoreConflict);
}
