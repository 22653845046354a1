import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { runMigrations } from "bullmq";
import type pg from "pg";
import { UserError } from "../errors";
import { packageRoot } from "../package-root";
import { inTransaction, withConnection } from "./connect";

/* Prisma's own migrator needs a native download, so this one keeps its table and its lock. */

export interface Migration {
  name: string;
  checksum: string;
  sql: string;
}

export const MIGRATIONS_FOLDER = path.join(packageRoot, "prisma", "migrations");
export const MIGRATIONS_TABLE = "_prisma_migrations";
export const PRISMA_LOCK = 72707369;

export function readMigrations(): Migration[] {
  const folders = fs.readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true });
  const names = folders.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return names.sort().map((name) => {
    const file = path.join(MIGRATIONS_FOLDER, name, "migration.sql");
    // Git may have changed the line ends.
    const sql = fs.readFileSync(file, "utf8").replaceAll("\r\n", "\n");
    return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
  });
}

export async function appliedMigrations(client: pg.Client): Promise<Omit<Migration, "sql">[]> {
  const { rows } = await client.query<Omit<Migration, "sql">>(
    `SELECT migration_name AS name, checksum FROM ${MIGRATIONS_TABLE}
     WHERE finished_at IS NOT NULL ORDER BY migration_name`,
  );
  return rows;
}

/** Refuses a history that this release does not share. `owner` is the subject of the message. */
export function checkHistory(
  history: Omit<Migration, "sql">[],
  known: Migration[],
  owner: string,
): void {
  for (const { name, checksum } of history) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) {
      throw new UserError(
        `${owner} comes from a newer Tiermatch (migration ${name}). Upgrade first.`,
      );
    }
    if (ours.checksum !== checksum) {
      throw new UserError(`${owner} was made with a different version of migration ${name}.`);
    }
  }
}

/** Until the transaction ends, no other process changes the schema. */
export async function lockSchema(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_xact_lock($1)", [PRISMA_LOCK]);
  await client.query(`CREATE TABLE IF NOT EXISTS ${MIGRATIONS_TABLE} (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`);
}

export async function applyMigration(client: pg.Client, migration: Migration): Promise<void> {
  await client.query(migration.sql);
  await client.query(
    `INSERT INTO ${MIGRATIONS_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), migration.checksum, migration.name],
  );
}

/** Says what is wrong with a database that an operator made, before a migration trips over it. */
async function checkDatabase(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ encoding: string; mayCreate: boolean | null }>(
    `SELECT current_setting('server_encoding') AS encoding,
       has_database_privilege(current_database(), 'CREATE')
         AND has_schema_privilege(current_schema(), 'CREATE') AS "mayCreate"`,
  );
  const [{ encoding, mayCreate }] = rows;
  if (encoding !== "UTF8") {
    throw new UserError(
      `The database at DATABASE_URL is encoded in ${encoding}, but names need UTF8. Make one with: createdb --encoding=UTF8 --template=template0`,
    );
  }
  if (!mayCreate) {
    throw new UserError(
      "The user in DATABASE_URL may not create tables and schemas there. Make it the database's owner.",
    );
  }
}

/** Brings our tables and the queue's up to date: all pending migrations, or none of them. */
export async function migrate(url: string, migrations = readMigrations()): Promise<void> {
  await withConnection(url, async (client) => {
    await checkDatabase(client);
    await inTransaction(client, async () => {
      await lockSchema(client);
      const history = await appliedMigrations(client);
      checkHistory(history, migrations, "The database");
      const applied = new Set(history.map(({ name }) => name));
      for (const migration of migrations) {
        if (!applied.has(migration.name)) await applyMigration(client, migration);
      }
    });
    await runMigrations(client);
  });
}
