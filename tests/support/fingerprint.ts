import { db } from "@/lib/platform/database";

/** A digest of each table but these. */
export async function fingerprint(...except: string[]) {
  const tables = await db.$queryRaw<{ name: string }[]>`
    SELECT tablename::text AS name FROM pg_tables
    WHERE schemaname = 'public' AND tablename <> ALL(${except}::text[]) ORDER BY 1`;
  const digest = (name: string) =>
    db.$queryRawUnsafe(`SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM "${name}" t`);
  return Object.fromEntries(
    await Promise.all(tables.map(async ({ name }) => [name, await digest(name)])),
  );
}
