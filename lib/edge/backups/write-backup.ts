import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { UserError } from "@/lib/platform/errors";
import { describeFileError } from "@/lib/platform/file-errors";
import { withConnection } from "@/lib/platform/postgres/connect";
import { appliedMigrations, PRISMA_LOCK } from "@/lib/platform/postgres/migrate";
import { FORMAT, type BackupEntry, type BackupHeader } from "./backup-file";
import { listSequences, listTables, quote, type Table } from "./catalogue";

const BATCH_CHARACTERS = 2_000_000;
const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

type Row = (string | null)[];

async function* batchesOf(client: pg.Client, table: Table): AsyncGenerator<Row[]> {
  const columns = table.columns.map(({ name }) => quote(name)).join();
  await client.query(
    `DECLARE batches NO SCROLL CURSOR FOR SELECT ${columns} FROM ${quote(table.name)}`,
  );
  // A row may be a few bytes or a whole market, so batches grow only while they stay small.
  for (let size = 1; ;) {
    const query = { text: `FETCH ${size} FROM batches`, rowMode: "array", types: AS_TEXT } as const;
    const { rows } = await client.query<Row>(query);
    if (rows.length === 0) break;
    yield rows;
    const characters = rows.flat().reduce((sum, value) => sum + (value?.length ?? 1), 0);
    size = Math.min(size * 2, Math.ceil((size * BATCH_CHARACTERS) / (characters + 1)));
  }
  await client.query("CLOSE batches");
}

/** Writes the data as it stood at one moment, however busy the server is. Returns the row count. */
export async function writeBackup(
  request: { databaseUrl: string; file: string } & Pick<BackupHeader, "isDemo" | "secret">,
): Promise<number> {
  const { databaseUrl, file, isDemo, secret } = request;
  if (fs.existsSync(file)) throw new UserError(`${file} exists already. Choose another name.`);
  let totalRows = 0;
  const line = (value: BackupEntry | BackupHeader): string => `${JSON.stringify(value)}\n`;

  async function* lines(client: pg.Client): AsyncGenerator<string> {
    await client.query("SELECT pg_advisory_lock_shared($1)", [PRISMA_LOCK]);
    await client.query(
      "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = ISO",
    );
    const migrations = await appliedMigrations(client);
    yield line({ ...FORMAT, createdAt: new Date().toISOString(), isDemo, secret, migrations });
    const tables = await listTables(client);
    for (const table of tables) {
      for await (const rows of batchesOf(client, table)) {
        totalRows += rows.length;
        yield line({ table: table.name, columns: table.columns.map(({ name }) => name), rows });
      }
    }
    yield* (await listSequences(client, tables)).map(line);
    yield line({ totalRows });
  }

  const draft = `${file}.${randomUUID()}`;
  try {
    await withConnection(databaseUrl, (client) =>
      pipeline(
        lines(client),
        createGzip(),
        fs.createWriteStream(draft, { mode: 0o600, flush: true }),
      ),
    );
    fs.renameSync(draft, file);
    return totalRows;
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    const { syscall = "" } = error as NodeJS.ErrnoException;
    throw ["open", "write"].includes(syscall)
      ? new UserError(`Cannot write ${file}: ${describeFileError(error)}.`)
      : error;
  }
}
