import { expect, test } from "vitest";
import { getComparison } from "@/lib/clearing/comparisons/get-comparison";
import { startComparison } from "@/lib/clearing/comparisons/start-comparison";
import { stopComparison } from "@/lib/clearing/comparisons/stop-comparison";
import { mechanismNames } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";
import { startWorker } from "@/worker/start-worker";
import { makeCycle } from "../support/cycles";
import { onBothQueues } from "../support/redis";

onBothQueues(() => {
  test("trials fan out to a worker, and leave nothing that could be published", async () => {
    const { asAdmin, cycleId } = await makeCycle();
    await startComparison({ ...asAdmin, draws: 50 });
    await stopComparison(asAdmin);
    expect((await getComparison(asAdmin))!.trials).toBe(0);

    await startComparison({ ...asAdmin, draws: 2 });
    const worker = startWorker();
    try {
      await expect
        .poll(async () => (await getComparison(asAdmin))!.finished, { timeout: 55_000 })
        .toBe(4 * 2 + 3);
    } finally {
      await worker.stop();
    }
    const { rows, failures } = (await getComparison(asAdmin))!;
    expect(failures).toEqual([]);
    expect(rows.map((row) => row.mechanism)).toEqual(
      mechanismNames.filter((name) => name !== "best-ranks"),
    );
    expect(rows[0]).toMatchObject({ placed: { byDraw: [2, 2] }, placedByTier: [1, 1] });

    const { seed, state } = await db.cycle.findUniqueOrThrow({ where: { id: cycleId } });
    expect(JSON.stringify(await db.comparison.findMany())).not.toContain(seed);
    expect([state, await db.run.count(), await db.placement.count()]).toEqual(["open", 0, 0]);
  });
});
