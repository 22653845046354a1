import pg from "pg";
import { UserError } from "@/lib/platform/errors";
import { inTransaction, withConnection } from "@/lib/platform/postgres/connect";
import {
  applyMigration,
  checkHistory,
  lockSchema,
  MIGRATIONS_TABLE,
  readMigrations,
} from "@/lib/platform/postgres/migrate";
import { damaged, readEntries, readHeader, type BackupHeader } from "./backup-file";
import { dropEverything, listTables, quote, withoutRules, type Table } from "./catalogue";

const DEADLOCK = "40P01";

/** A running server takes its locks in its own order, so losing a deadlock to it is ordinary. */
async function lockTables(client: pg.Client, tables: Table[]): Promise<void> {
  await client.query("SAVEPOINT unlocked");
  for (;;) {
    try {
      await client.query(`LOCK TABLE ${tables.map(({ name }) => quote(name)).join()}`);
      return;
    } catch (error) {
      if ((error as pg.DatabaseError).code !== DEADLOCK) throw error;
      await client.query("ROLLBACK TO unlocked");
    }
  }
}

async function loadRows(client: pg.Client, tables: Table[], file: string): Promise<void> {
  // Whatever rows the migrations wrote, the backup has its own.
  await client.query(`TRUNCATE ${tables.map(({ name }) => quote(name)).join()}`);
  let loaded = 0;
  let expected: number | undefined;
  for await (const entry of readEntries(file)) {
    if ("totalRows" in entry) expected = entry.totalRows;
    else if ("sequence" in entry)
      await client.query("SELECT setval($1, $2)", [quote(entry.sequence), entry.value]);
    else {
      const known = tables.find(({ name }) => name === entry.table)?.columns;
      const values = entry.columns.map((column, index) => {
        const type = known?.find(({ name }) => name === column)?.type;
        if (!type) throw damaged(file);
        return `unnest($${index + 1}::text[])::${type}`;
      });
      await client.query(
        `INSERT INTO ${quote(entry.table)} (${entry.columns.map(quote).join()})
         OVERRIDING SYSTEM VALUE SELECT ${values.join()}`,
        entry.columns.map((_column, index) => entry.rows.map((row) => row[index])),
      );
      loaded += entry.rows.length;
    }
  }
  if (loaded !== expected) throw damaged(file);
}

/** Real data and the demo never cross over. */
export async function readHeaderFor(file: string, isDemo: boolean): Promise<BackupHeader> {
  const header = await readHeader(file);
  if (header.isDemo !== isDemo) {
    throw new UserError(
      header.isDemo
        ? `${file} is a backup of the demo. It can only be restored with --demo.`
        : `${file} holds real data, which the demo's one-click sign-in must not reach.`,
    );
  }
  return header;
}

/**
 * Rebuilds the tables as they were when the backup was made, fills them, and migrates them to this
 * release, all in one transaction. A running server waits or says that it is busy meanwhile.
 */
export async function restoreBackup(request: {
  databaseUrl: string;
  file: string;
  isDemo: boolean;
  replace: boolean;
}): Promise<BackupHeader> {
  const { databaseUrl, file, isDemo, replace } = request;
  const header = await readHeaderFor(file, isDemo);
  const migrations = readMigrations();
  checkHistory(header.migrations, migrations, file);
  const names = new Set(header.migrations.map(({ name }) => name));

  await withConnection(databaseUrl, (client) =>
    inTransaction(client, async () => {
      await lockSchema(client);
      const current = await listTables(client);
      await lockTables(client, current);
      const { rowCount } = await client.query(
        'SELECT 1 FROM "User" UNION ALL SELECT 1 FROM "Cycle" LIMIT 1',
      );
      if (rowCount && !replace) {
        throw new UserError(
          "This installation has data, which restoring would erase. Back it up, then add --replace.",
        );
      }
      await dropEverything(client, current);
      await client.query(`DELETE FROM ${MIGRATIONS_TABLE}`);
      for (const each of migrations) if (names.has(each.name)) await applyMigration(client, each);
      const tables = await listTables(client);
      await withoutRules(client, tables, () => loadRows(client, tables, file)).catch(
        (error: unknown) => {
          // Classes 22 and 23: values that do not fit their columns or their constraints.
          throw error instanceof pg.DatabaseError && /^2[23]/.test(error.code ?? "")
            ? damaged(file)
            : error;
        },
      );
      for (const each of migrations) if (!names.has(each.name)) await applyMigration(client, each);
    }),
  );
  return header;
}
