import { createHash } from "node:crypto";
import { Prisma, PrismaClient } from "@/generated/prisma/client";
import { oncePerProcess, takeFromProcess } from "./once-per-process";
import { createPool } from "./postgres/connect";
import { PrismaAdapter } from "./postgres/prisma-adapter";

export { Prisma };
export type Transaction = Prisma.TransactionClient;

const CONNECTIONS = 12;

/**
 * Starts a hand-written query that everyone runs at once, so that each connection plans it only
 * once. Its text must be fixed, and must name its columns.
 */
export const PLANNED_ONCE = Prisma.raw("/* planned once */");

/** Prisma's own look-ups and updates by id are as safe: one plan suits every id. */
const BY_ID = /^(SELECT|UPDATE) [^(]* WHERE \(?"\w+"\."\w+"\."id" = \$\d/;

function statementNameGenerator({ sql }: { sql: string }): string {
  const isById = BY_ID.test(sql) && !sql.includes(" IN (");
  if (!isById && !sql.startsWith(PLANNED_ONCE.text)) return "";
  return createHash("sha256").update(sql).digest("base64url");
}

function client(): PrismaClient {
  return oncePerProcess("database", () => {
    const adapter = new PrismaAdapter(createPool(CONNECTIONS), {
      disposeExternalPool: true,
      statementNameGenerator,
    });
    return new PrismaClient({ adapter, errorFormat: "minimal" });
  });
}

/** Connects on first use, so that importing a use case needs no database. */
export const db = new Proxy({} as PrismaClient, {
  get(_target, property): unknown {
    const value: unknown = Reflect.get(client(), property);
    return typeof value === "function" ? value.bind(client()) : value;
  },
});

/** Inside `work`, query through `tx` only: `db` would wait for a second connection. */
export function transaction<Result>(
  work: (tx: Transaction) => Promise<Result>,
  { timeoutMs = 60_000 }: { timeoutMs?: number } = {},
): Promise<Result> {
  return client().$transaction(work, { maxWait: 30_000, timeout: timeoutMs });
}

export async function closeDatabase(): Promise<void> {
  await takeFromProcess<PrismaClient>("database")?.$disconnect();
}
