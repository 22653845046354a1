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
