import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { publishWave } from "@/lib/clearing/waves/publish-wave";
import { startWave } from "@/lib/clearing/waves/start-wave";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { solve } from "@/lib/matching/solve";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { closeDatabase, db } from "@/lib/platform/database";
import { withConnection } from "@/lib/platform/postgres/connect";
import { migrate } from "@/lib/platform/postgres/migrate";
import { startPostgres } from "@/lib/platform/postgres/start-postgres";
import { closeQueue } from "@/lib/platform/queue";
import { useBuild } from "../support/build";
import { makeCycle } from "../support/cycles";
import { makeOffers } from "../support/offers";
import { onBothQueues } from "../support/redis";
import { spawnTiermatch, temporaryFolder } from "../support/tiermatch-process";

useBuild("bundle");

const codes = Array.from({ length: 30 }, (_, index) => `a${index}`);
const market = {
  applicants: codes.map((id) => ({ id, ranking: [["north", "south"]] })),
  programs: ["north", "south"].map((id) => ({ id, capacity: 10, ranking: [codes] })),
};
const PATIENCE = { timeout: 90_000 };

onBothQueues((backend) => {
  const workers: ReturnType<typeof spawnTiermatch>[] = [];
  let folder: string, postgres: Awaited<ReturnType<typeof startPostgres>>;

  // A server of its own, since this one gets killed.
  beforeAll(async () => {
    folder = temporaryFolder();
    postgres = await startPostgres(folder, { durable: false });
    await migrate((process.env.DATABASE_URL = postgres.url));
  });
  afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.stop("SIGKILL"))));
  afterAll(async () => {
    await closeQueue();
    await closeDatabase();
    await postgres?.stop();
    fs.rmSync(folder, { recursive: true, force: true });
  });

  async function startWorker() {
    const { DATABASE_URL, REDIS_URL, NEXTAUTH_SECRET, TIERMATCH_DATA_DIR } = process.env;
    const env = { DATABASE_URL, REDIS_URL, NEXTAUTH_SECRET, TIERMATCH_DATA_DIR };
    const worker = spawnTiermatch(["worker"], env);
    workers.push(worker);
    await worker.waitFor(/"msg":"Started"/);
    return worker;
  }

  const runOf = (cycleId: string) => db.run.findFirstOrThrow({ where: { cycleId } });

  /** No run can be stored during `work`, so every fault in it strikes mid-run. */
  const withRunHeld = (cycleId: string, work: () => Promise<unknown>) =>
    withConnection(postgres.url, async (client) => {
      await client.query("SELECT pg_advisory_lock_shared(hashtextextended($1, 0))", [cycleId]);
      await work();
    });

  async function succeedsOnceOfTwice(step: () => Promise<void>) {
    const outcomes = await Promise.allSettled([step(), step()]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  }

  /** Thirty clients submit while the cycle is closed twice. Gives who was acknowledged. */
  async function closeAmidSubmissions() {
    const cycle = await makeCycle({ market });
    const drafts = await Promise.all(
      codes.map(async (code) => {
        const own = await cycle.applicant(code);
        const { revision } = await db.rankingList.findUniqueOrThrow({ where: { id: own.listId } });
        await saveList({ ...own, revision, tiers: [{ name: "", members: ["south"] }] });
        return { ...own, revision: revision + 1 };
      }),
    );
    const early = drafts.slice(0, 10).map(submitList);
    await Promise.race(early);
    const closing = succeedsOnceOfTwice(() => closeCycle(cycle.asAdmin));
    const replies = await Promise.allSettled([...early, ...drafts.slice(10).map(submitList)]);
    await closing;
    const acknowledged = codes.filter((_, index) => replies[index].status === "fulfilled");
    expect(acknowledged).not.toEqual([]);
    return { ...cycle, acknowledged };
  }

  async function expectOneCompleteResult({ cycleId, asAdmin, acknowledged }) {
    await expect.poll(async () => (await runOf(cycleId)).state, PATIENCE).toBe("verified");
    const runs = await db.run.findMany({
      where: { cycleId },
      include: { snapshot: true, placements: true },
    });
    expect(runs).toHaveLength(1);
    const [{ id: runId, snapshot, placements, options }] = runs;
    const frozen = JSON.parse(snapshot.market);
    const changed = frozen.applicants.filter(({ ranking }) => ranking.flat().length === 1);
    expect(changed.map(({ id }) => id).sort()).toEqual(acknowledged.toSorted());

    const { assignments } = await solve(frozen, options);
    expect(placements.map((row) => `${row.applicantCode} ${row.programCode}`).sort()).toEqual(
      assignments.map(({ applicant, program }) => `${applicant} ${program}`).sort(),
    );
    await succeedsOnceOfTwice(() => publishCycle({ ...asAdmin, runId }));
    const action = { in: ["cycle.closed", "cycle.matched", "cycle.published"] };
    expect(await db.auditEvent.count({ where: { cycleId, action } })).toBe(3);
  }

  test("workers are killed mid-run, then two share the work", { timeout: 240_000 }, async () => {
    const cycle = await closeAmidSubmissions();
    const { cycleId } = cycle;
    await withRunHeld(cycleId, async () => {
      for (const attempt of [1, 2, 3]) {
        const worker = await startWorker();
        await expect.poll(() => runOf(cycleId), PATIENCE).toMatchObject({ attempt });
        await worker.stop("SIGKILL");
        // The last lease runs out by itself.
        const touchedAt = new Date(0);
        if (attempt < 3) await db.run.updateMany({ where: { cycleId }, data: { touchedAt } });
      }
    });
    await Promise.all([startWorker(), startWorker()]);
    await expectOneCompleteResult(cycle);
    expect((await runOf(cycleId)).attempt).toBeGreaterThan(3);
  });

  test(
    "a worker is killed during a wave, which is then published once",
    { timeout: 240_000 },
    async () => {
      const offers = await makeOffers();
      const { cycleId, asAdmin } = offers;
      await offers.answer("ana", "decline", "north");
      const before = await offers.standing();
      const waveId = await startWave(asAdmin);
      const wave = () => db.wave.findUnique({ where: { id: waveId } });
      await withRunHeld(cycleId, async () => {
        const worker = await startWorker();
        await expect.poll(wave, PATIENCE).toMatchObject({ state: "running" });
        await worker.stop("SIGKILL");
      });
      await db.wave.update({ where: { id: waveId }, data: { touchedAt: new Date(0) } });
      await startWorker();
      await expect.poll(wave, PATIENCE).toMatchObject({ state: "ready", attempt: 2 });
      expect(await offers.standing()).toEqual(before);
      await succeedsOnceOfTwice(() => publishWave({ ...asAdmin, waveId }));
      expect(await offers.standing()).toEqual([
        "ana - declined",
        "ben north offered",
        "cy south offered",
      ]);
    },
  );

  test("the queue is lost and PostgreSQL crashes mid-run", { timeout: 240_000 }, async () => {
    const cycle = await closeAmidSubmissions();
    await backend.redis?.stop();
    await backend.redis?.start();
    await withRunHeld(cycle.cycleId, async () => {
      await startWorker();
      await expect.poll(() => runOf(cycle.cycleId), PATIENCE).toMatchObject({ state: "running" });
      await backend.redis?.stop();
      const pid = fs.readFileSync(path.join(folder, "postgres", "postmaster.pid"), "utf8");
      process.kill(parseInt(pid), "SIGQUIT");
      await expect
        .poll(() => runOf(cycle.cycleId).catch(() => "down"), { interval: 10 })
        .toBe("down");
      await backend.redis?.start();
    });
    await expectOneCompleteResult(cycle);
  });
});
