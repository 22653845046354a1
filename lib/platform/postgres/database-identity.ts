import { db } from "../database";
import { MIGRATIONS_TABLE } from "./migrate";

/**
 * The same for every process on this database, by whichever address, and different for any other,
 * even one of the same name. It is not read from our rows, since a backup carries those elsewhere.
 */
export async function databaseIdentity(): Promise<string> {
  const [{ oid, mayAsk }] = await db.$queryRaw<{ oid: string; mayAsk: boolean }[]>`
    SELECT oid::text, has_function_privilege('pg_control_system()', 'EXECUTE') AS "mayAsk"
    FROM pg_database WHERE datname = current_database()`;
  // Where the server keeps its number to itself, a migration's random id serves instead.
  const [{ id }] = await db.$queryRawUnsafe<{ id: string }[]>(
    mayAsk
      ? "SELECT system_identifier::text AS id FROM pg_control_system()"
      : `SELECT id FROM ${MIGRATIONS_TABLE} ORDER BY migration_name LIMIT 1`,
  );
  return `${id}-${oid}`;
}
