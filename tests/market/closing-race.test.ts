import { expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { db } from "@/lib/platform/database";
import { withConnection } from "@/lib/platform/postgres/connect";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

/** Stops `first` where it writes to `table`, and lets it go on once `second` has met it. */
function overlap(table: string, first: () => Promise<unknown>, second: () => Promise<unknown>) {
  return withConnection(process.env.DATABASE_URL!, async (client) => {
    // The trigger sleeps, since a wait for a lock would be given up and started again.
    await client.query(`
      SELECT pg_advisory_lock(1);
      CREATE OR REPLACE FUNCTION pause() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        WHILE NOT pg_try_advisory_xact_lock_shared(1) LOOP PERFORM pg_sleep(0.01); END LOOP;
        RETURN NULL;
      END $$;
      CREATE TRIGGER pause AFTER INSERT OR UPDATE ON "${table}" EXECUTE FUNCTION pause()`);
    const someSession = async (condition: string) => {
      const sql = `SELECT FROM pg_stat_activity
        WHERE datname = current_database() AND pid <> pg_backend_pid() AND ${condition}`;
      return (await client.query(sql)).rows.length > 0;
    };

    const started = [first()];
    await expect.poll(() => someSession("wait_event = 'PgSleep'")).toBe(true);
    let hasPassed = false;
    started.push(second().finally(() => (hasPassed = true)));
    const outcomes = Promise.allSettled(started);
    const asksForLock = "query LIKE '%advisory_xact_lock%' AND state <> 'idle in transaction'";
    await expect.poll(async () => hasPassed || (await someSession(asksForLock))).toBe(true);
    expect(hasPassed, "the second waits for the first").toBe(false);
    await client.query("SELECT pg_advisory_unlock(1)");
    await outcomes;
    await client.query(`DROP TRIGGER pause ON "${table}"`);
    return outcomes;
  });
}

async function prepare() {
  const cycle = await makeCycle();
  const ana = await cycle.applicant("ana");
  const list = () => db.rankingList.findUniqueOrThrow({ where: { id: ana.listId } });
  const { revision } = await list();
  await saveList({ ...ana, revision, tiers: [{ name: "", members: ["south"] }] });
  const latest = { ...ana, revision: revision + 1 };
  return {
    list,
    save: () => saveList({ ...latest, tiers: [{ name: "", members: ["north"] }] }),
    submit: () => submitList(latest),
    close: () => closeCycle(cycle.asAdmin),
    async frozen() {
      const { market } = await db.snapshot.findFirstOrThrow({ where: { cycleId: cycle.cycleId } });
      return JSON.parse(market).applicants.find(({ id }) => id === "ana").ranking;
    },
  };
}

test("closing waits for a submission under way, which is then in the snapshot", async () => {
  const { submit, close, frozen } = await prepare();
  expect(await overlap("RankingList", submit, close)).toMatchObject([
    { value: { status: "ok" } },
    { status: "fulfilled" },
  ]);
  expect(await frozen()).toEqual([["south"]]);
});

test.each(["save", "submit"] as const)("to %s while closing is refused", async (change) => {
  const scene = await prepare();
  const before = await scene.list();
  expect(await overlap("Snapshot", scene.close, scene[change])).toMatchObject([
    { status: "fulfilled" },
    { reason: { message: "This cycle has closed." } },
  ]);
  expect(await scene.frozen()).toEqual([["north"], ["south"]]);
  expect(await scene.list()).toEqual(before);
});
