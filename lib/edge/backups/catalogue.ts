import pg from "pg";
import { readMigrations } from "@/lib/platform/postgres/migrate";

export const quote = pg.escapeIdentifier;

export interface Table {
  name: string;
  columns: { name: string; type: string }[];
}

const HERE = "current_schema()::regnamespace";

/** What no migration names belongs to someone else who shares the database. */
function onlyOurs<Row extends { name: string }>(rows: Row[]): Row[] {
  const sql = readMigrations()
    .map((migration) => migration.sql)
    .join("\n");
  return rows.filter(
    ({ name }) =>
      sql.includes(`FUNCTION ${name}(`) ||
      ["TABLE", "TYPE", "COLLATION", "TO"].some((word) => sql.includes(`${word} ${quote(name)}`)),
  );
}

export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name,
      json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod))
        ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = ${HERE} AND relkind = 'r'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`);
  return onlyOurs(rows);
}

export async function listSequences(
  client: pg.Client,
  tables: Table[],
): Promise<{ sequence: string; value: string }[]> {
  const { rows } = await client.query<{ sequence: string; value: string }>(
    `SELECT relname AS sequence, last_value::text AS value
     FROM pg_class JOIN pg_depend ON objid = pg_class.oid AND deptype IN ('a', 'i')
       JOIN pg_sequences ON sequencename = relname AND schemaname = current_schema()
     WHERE relkind = 'S' AND refobjid = ANY($1::regclass[]) AND last_value IS NOT NULL`,
    [tables.map(({ name }) => quote(name))],
  );
  return rows;
}

export async function dropEverything(client: pg.Client, tables: Table[]): Promise<void> {
  await client.query(`DROP TABLE ${tables.map(({ name }) => quote(name)).join()} CASCADE`);
  const { rows } = await client.query<{ name: string; kind: string }>(`
    SELECT proname AS name, 'FUNCTION' AS kind FROM pg_proc WHERE pronamespace = ${HERE}
    UNION SELECT typname, 'TYPE' FROM pg_type WHERE typnamespace = ${HERE} AND typtype = 'e'
    UNION SELECT collname, 'COLLATION' FROM pg_collation WHERE collnamespace = ${HERE}`);
  for (const { name, kind } of onlyOurs(rows)) {
    await client.query(`DROP ${kind} IF EXISTS ${quote(name)} CASCADE`);
  }
}

/** Lets rows arrive in any order and as they were. Foreign keys are checked when they return. */
export async function withoutRules(
  client: pg.Client,
  tables: Table[],
  load: () => Promise<void>,
): Promise<void> {
  const names = tables.map(({ name }) => quote(name));
  const { rows: keys } = await client.query<{ owner: string; name: string; rule: string }>(
    `SELECT conrelid::regclass::text AS owner, conname AS name, pg_get_constraintdef(oid) AS rule
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])`,
    [names],
  );
  for (const { owner, name } of keys)
    await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${quote(name)}`);
  for (const name of names) await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER`);
  await load();
  for (const name of names) await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`);
  for (const { owner, name, rule } of keys) {
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${quote(name)} ${rule}`);
  }
}
