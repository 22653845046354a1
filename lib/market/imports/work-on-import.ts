import { gunzipSync } from "node:zlib";
import type { Import } from "@/generated/prisma/client";
import { authorise } from "@/lib/core/authorise";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { readSeatCounts } from "@/lib/market/seats/read-seat-counts";
import type { SeatCounts } from "@/lib/matching/usable-seats";
import { db, type Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { type Preview, type Stage, storable } from "./import-state";
import { prepareImport } from "./prepare-import";
import { rehearsePlan } from "./rehearse-plan";
import { rememberReading } from "./remembered-readings";
import { IMPORT_TIMEOUT_MS, sizeOf, writePlan } from "./write-plan";

/** One worker's turn at one step. Once the row has moved on, nothing matches it. */
export type Claim = Pick<Import, "id" | "state" | "revision" | "attempt">;

type OnStage = (stage: Stage) => void;

/**
 * Previews or applies a claimed import. This keeps a core busy, so it runs in a thread.
 * Gives the size of what it wrote.
 */
export async function workOnImport(claim: Claim, onStage: OnStage): Promise<number> {
  const row = await db.import.findFirst({
    where: claim,
    include: { files: { orderBy: { name: "asc" } }, user: true },
  });
  if (!row) return 0;
  const { cycleId, user: actor } = row;
  authorise(actor, "change", cycleId);
  const files = row.files.map(({ name, gzipped }) => ({ name, bytes: gunzipSync(gzipped) }));
  if (claim.state === "reading") {
    const { preview, plan } = await prepareImport(db, row, files, onStage);
    const outcome =
      plan &&
      (await transaction((tx) => rehearsePlan(tx, actor, cycleId, plan), {
        timeoutMs: IMPORT_TIMEOUT_MS,
      }));
    await finish(db, claim, "previewed", withOutcome(preview, outcome));
    return 0;
  }

  return transaction(
    async (tx) => {
      await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
      const { preview, plan, reading } = await prepareImport(tx, row, files, onStage);
      if (!plan || !isAsShown(preview, row.preview as unknown as Preview)) {
        await finish(
          tx,
          claim,
          "previewed",
          withOutcome(preview, plan && (await rehearsePlan(tx, actor, cycleId, plan))),
          "The cycle changed after your preview, so nothing was imported. Here is what would change now.",
        );
        return 0;
      }
      await writePlan(tx, { actor, cycleId, plan }, onStage);
      if (reading) await rememberReading(tx, cycleId, reading);
      const applied = withOutcome(preview, await readSeatCounts(tx, cycleId));
      // Samples are rankings, and leave with the files.
      await finish(tx, claim, "applied", { ...applied, sheets: [] });
      await tx.importFile.deleteMany({ where: { importId: claim.id } });
      return sizeOf(plan);
    },
    { timeoutMs: IMPORT_TIMEOUT_MS },
  );
}

/** Adds what only storing the plan shows: a refusal, or the seats within shared limits. */
function withOutcome(preview: Preview, outcome?: string | SeatCounts): Preview {
  if (typeof outcome === "string") {
    return { ...preview, problems: [{ cause: outcome }], problemCount: 1, changes: undefined };
  }
  const { changes } = preview;
  return {
    ...preview,
    changes: changes && { ...changes, totals: { ...changes.totals, ...outcome } },
  };
}

/** Invitations may have gone out since, or the cycle have opened, so the mail is compared too. */
function isAsShown({ changes: now }: Preview, { changes: shown }: Preview): boolean {
  const sendsMore = (["applicants", "staff"] as const).some(
    (side) => (now?.mail?.[side] ?? 0) > (shown?.mail?.[side] ?? 0),
  );
  return now?.digest === shown?.digest && !sendsMore;
}

async function finish(
  tx: Transaction,
  claim: Claim,
  state: Import["state"],
  preview: Preview,
  error: string | null = null,
): Promise<void> {
  const { count } = await tx.import.updateMany({
    where: claim,
    data: {
      state,
      preview: storable(preview) as Prisma.InputJsonObject,
      error,
      stage: null,
      touchedAt: new Date(),
    },
  });
  if (count === 0) throw new ConflictError("This import was changed or discarded meanwhile.");
}
