import { expect, test } from "vitest";
import { withConnection } from "@/lib/platform/postgres/connect";
import { appliedMigrations, migrate, readMigrations } from "@/lib/platform/postgres/migrate";
import { createDatabase, useDatabase } from "../support/database";

useDatabase();

const released = readMigrations();
const extra = (name: string, sql: string) => ({ name: `9999_${name}`, checksum: name, sql });

test("processes that start together migrate once", async () => {
  const url = await createDatabase({ migrated: false });
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect(await withConnection(url, appliedMigrations)).toHaveLength(released.length);
});

test("a database that cannot hold every name, or is not ours to change, is refused", async () => {
  const url = new URL(await createDatabase({ migrated: false }));
  await withConnection(url.href, async (client) => {
    await client.query(
      "CREATE DATABASE ascii TEMPLATE template0 ENCODING SQL_ASCII LOCALE_PROVIDER libc LOCALE 'C'",
    );
    await client.query("CREATE USER guest PASSWORD 'guest'");
  });
  await expect(migrate(new URL("/ascii", url).href)).rejects.toThrow("encoded in SQL_ASCII");
  url.username = url.password = "guest";
  await expect(migrate(url.href)).rejects.toThrow("Make it the database's owner");
});

test("a failed upgrade changes nothing, and a different history is refused", async () => {
  const url = await createDatabase();
  const sound = extra("a", "CREATE TABLE added ()");
  await expect(migrate(url, [...released, sound, extra("b", "SELECT 1 / 0")])).rejects.toThrow(
    "zero",
  );
  await migrate(url, [...released, sound]);
  await expect(migrate(url)).rejects.toThrow("newer Tiermatch");
  await expect(migrate(url, [...released, { ...sound, checksum: "edited" }])).rejects.toThrow(
    "different version",
  );
});
