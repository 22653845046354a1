import { createHash } from "node:crypto";
import type pg from "pg";
import { Prisma, PrismaClient } from "@/generated/prisma/client";
import { oncePerProcess, takeFromProcess } from "./once-per-process";
import { createPool } from "./postgres/connect";
import { BRIEF_WAIT_MS, outlastLocks } from "./postgres/lock-waits";
import { PrismaAdapter } from "./postgres/prisma-adapter";

export { Prisma };
export type Transaction = Prisma.TransactionClient;

const CONNECTIONS = 12;

/**
 * Starts a hand-written query that everyone runs at once, so that each connection plans it only
 * once. Its text must be fixed, and must name its columns.
 */
export const PLANNED_ONCE = Prisma.raw("/* planned once */");

/** A model's columns, for such a query: `columnsOf("c", Prisma.CycleScalarFieldEnum)`. */
export function columnsOf(alias: string, fields: Record<string, string>): Prisma.Sql {
  const columns = Object.keys(fields).map((name) => `${alias}."${name}"`);
  return Prisma.raw(columns.join(", "));
}

const statementNames = new Map<string, string>();

function statementNameGenerator({ sql }: { sql: string }): string {
  if (!sql.startsWith(PLANNED_ONCE.text)) return "";
  const name = statementNames.get(sql) ?? createHash("sha256").update(sql).digest("base64url");
  statementNames.set(sql, name);
  return name;
}

interface Connections {
  pool: pg.Pool;
  prisma: PrismaClient;
}

function connections(): Connections {
  return oncePerProcess("database", () => {
    const pool = createPool(CONNECTIONS, { lock_timeout: BRIEF_WAIT_MS });
    const adapter = new PrismaAdapter(pool, { statementNameGenerator });
    return { pool, prisma: new PrismaClient({ adapter, errorFormat: "minimal" }) };
  });
}

/**
 * A `PLANNED_ONCE` query outside any transaction, for what every request reads. It goes straight
 * to the driver, since Prisma would take as long again as the query. A `bigint` comes as text.
 */
export function readDirectly<Row extends object>(
  strings: TemplateStringsArray,
  ...parts: unknown[]
): Promise<Row[]> {
  const { text: own, values } = Prisma.sql(strings, ...parts);
  const text = PLANNED_ONCE.text + own;
  const name = statementNameGenerator({ sql: text });
  return outlastLocks(
    async () => (await connections().pool.query<Row>({ name, text, values })).rows,
  );
}

/** Each bundle keeps its own, since it knows only its own `BusyError` for a refusal. */
const repeatingClients = new WeakMap<PrismaClient, object>();

/** Outside a transaction, an operation that meets a lock can be repeated by itself. */
function repeatingClient(): object {
  const plain = connections().prisma;
  const repeating =
    repeatingClients.get(plain) ??
    plain.$extends({
      query: { $allOperations: ({ args, query }) => outlastLocks(() => query(args)) },
    });
  repeatingClients.set(plain, repeating);
  return repeating;
}

/** Connects on first use, so that importing a use case needs no database. */
export const db = new Proxy({} as PrismaClient, {
  get(_target, property): unknown {
    const repeating = repeatingClient();
    const value: unknown = Reflect.get(repeating, property);
    return typeof value === "function" ? value.bind(repeating) : value;
  },
});

/**
 * Inside `work`, query through `tx` only: `db` would wait for a second connection. If `work` meets
 * a lock it is rolled back and run again, so it must change nothing outside the database. It waits
 * ten seconds for locks, or `timeoutMs` where that is given, and then throws a `BusyError`.
 */
export function transaction<Result>(
  work: (tx: Transaction) => Promise<Result>,
  { timeoutMs }: { timeoutMs?: number } = {},
): Promise<Result> {
  function attempt(waitMs = 0): Promise<Result> {
    return connections().prisma.$transaction(
      async (tx) => {
        if (waitMs) await tx.$executeRaw`SELECT set_config('lock_timeout', ${`${waitMs}`}, true)`;
        return work(tx);
      },
      { maxWait: 30_000, timeout: (timeoutMs ?? 60_000) + waitMs },
    );
  }
  return outlastLocks(attempt, timeoutMs);
}

export async function closeDatabase(): Promise<void> {
  const open = takeFromProcess<Connections>("database");
  await open?.prisma.$disconnect();
  await open?.pool.end();
}
