import fs from "node:fs";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { addSeats } from "@/lib/clearing/steps/add-seats";
import { placeByHand, releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { listTables } from "@/lib/edge/backups/catalogue";
import { restoreBackup } from "@/lib/edge/backups/restore-backup";
import { writeBackup } from "@/lib/edge/backups/write-backup";
import type { Market } from "@/lib/matching/market";
import { db } from "@/lib/platform/database";
import { withConnection } from "@/lib/platform/postgres/connect";
import { migrate, readMigrations } from "@/lib/platform/postgres/migrate";
import { settings } from "@/lib/platform/settings";
import { diffSchema } from "@/scripts/diff-schema.js";
import { makeCycle, smallMarket } from "../support/cycles";
import { createDatabase, useDatabase } from "../support/database";
import { makeOffers } from "../support/offers";

useDatabase();

const named = (name: string) => path.join(settings().dataDir, name);
const backUp = (name: string, databaseUrl = settings().databaseUrl!) =>
  writeBackup({ databaseUrl, file: named(name), isDemo: false, secret: settings().secret });
const restore = (name: string, databaseUrl: string, options = {}) =>
  restoreBackup({ databaseUrl, file: named(name), isDemo: false, replace: false, ...options });
const query = (url: string, sql: string) => withConnection(url, (client) => client.query(sql));

function contents(url = settings().databaseUrl!) {
  return withConnection(url, async (client) => {
    const tables: Record<string, unknown[]> = {};
    for (const { name } of await listTables(client)) {
      tables[name] = (await client.query(`SELECT t::text FROM "${name}" t ORDER BY 1`)).rows;
    }
    return tables;
  });
}

/** Leaves a step of each kind, and a wave and an exception that still wait. */
async function liveThroughOffers() {
  const offers = await makeOffers();
  const { asAdmin, cycleId } = offers;
  const appeal = { ...asAdmin, reason: "An appeal" };
  await offers.answer("ana", "decline", "north");
  await offers.wave();
  await addSeats({ ...appeal, programCode: "north", seats: 1 });
  const byHand = { programCode: "south", seat: "extra", trait: null } as const;
  await placeByHand({ ...appeal, ...byHand, applicantCode: "ana", fromCode: null });
  await releaseFromPlace({ ...appeal, applicantCode: "ben", fromCode: "north" });
  await db.cycle.update({ where: { id: cycleId }, data: { secondApproval: true } });
  await releaseFromPlace({ ...appeal, applicantCode: "ana", fromCode: "south" });
  await offers.computeWave();
}

beforeAll(async () => {
  await liveThroughOffers();
  const [north, south] = smallMarket.programs;
  const market: Market = {
    ...smallMarket,
    programs: [{ ...north, revertsTo: "south" }, south],
    couples: [{ members: ["ana", "ben"], ranking: [[["north", null]]] }],
  };
  await makeCycle({ market, settings: { allowCouples: true } });
  await db.user.create({
    data: { email: "odd@example.org", name: 'NULL {"\\N"}\n\t\u2028 Zoë 🙂' },
  });
  await backUp("whole");
});

test("a backup covers every table", async () => {
  const all = await db.$queryRaw<{ tablename: string }[]>`
    SELECT tablename::text FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'`;
  expect(Object.keys(await contents()).sort()).toEqual(all.map((row) => row.tablename).sort());
});

test("rows, counters and rules come back as they were, beside tables that are not ours", async () => {
  const target = await createDatabase();
  await query(target, "CREATE TABLE neighbour AS SELECT 1");
  expect(await restore("whole", target)).toMatchObject({ secret: settings().secret });
  const restored = await contents(target);
  expect(restored).toEqual(await contents());
  for (const table of ["Answer", "Step", "StepMove", "PresentPlace", "Wave", "ProposedException"])
    expect(restored[table], table).not.toEqual([]);
  for (const table of ["AuditEvent", "Answer"]) {
    const counter = `SELECT last_value, is_called FROM "${table}_id_seq"`;
    expect((await query(target, counter)).rows).toEqual(
      (await query(settings().databaseUrl!, counter)).rows,
    );
  }
  await expect(query(target, `UPDATE "Answer" SET answer = 'wait'`)).rejects.toThrow();
  await expect(query(target, 'TRUNCATE "AuditEvent"')).rejects.toThrow();
  // The one difference from the schema, which also shows that the drift check can fail.
  expect((await diffSchema(target)).trim()).toMatch(/^-- DropTable\nDROP TABLE .*"neighbour";$/);
});

test("nothing is overwritten unasked, and the demo stays apart", async () => {
  const url = settings().databaseUrl!;
  await expect(backUp("whole")).rejects.toThrow("exists already");
  await expect(restore("whole", url)).rejects.toThrow("--replace");
  await expect(restore("whole", url, { isDemo: true, replace: true })).rejects.toThrow("real data");
  await db.user.create({ data: { email: "later@example.org", name: "Later" } });
  await restore("whole", url, { replace: true });
  expect(await db.user.count({ where: { name: "Later" } })).toBe(0);
});

test("a damaged backup changes nothing", async () => {
  const whole = fs.readFileSync(named("whole"));
  const text = gunzipSync(whole).toString();
  const before = await contents();
  for (const [bytes, message] of [
    [whole.subarray(0, -4), "damaged"],
    [Buffer.from("name,email\n"), "damaged"],
    [Buffer.alloc(0), "damaged"],
    [gzipSync(text.replace(/\{"totalRows.*\n/, "")), "damaged"],
    [gzipSync(text.replace('"version":1', '"version":2')), "newer"],
    [gzipSync(text.replace("_init", "_future")), "newer"],
  ] as const) {
    fs.writeFileSync(named("bad"), bytes);
    await expect(restore("bad", settings().databaseUrl!, { replace: true })).rejects.toThrow(
      message,
    );
  }
  expect(await contents()).toEqual(before);
});

test("a backup from an earlier release is migrated", async () => {
  const [old, target] = [await createDatabase({ migrated: false }), await createDatabase()];
  await migrate(old, readMigrations().slice(0, 1));
  await query(old, `INSERT INTO "User" (id, email, name) VALUES ('1', 'old@example.org', 'Old')`);
  await backUp("old", old);
  await restore("old", target);
  expect((await query(target, 'SELECT name FROM "User"')).rows).toEqual([{ name: "Old" }]);
  expect(await diffSchema(target)).toBe("");
});
