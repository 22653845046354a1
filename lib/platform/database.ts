import { createHash } from "node:crypto";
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

function statementNameGenerator({ sql }: { sql: string }): string {
  if (!sql.startsWith(PLANNED_ONCE.text)) return "";
  return createHash("sha256").update(sql).digest("base64url");
}

function client(): PrismaClient {
  return oncePerProcess("database", () => {
    const adapter = new PrismaAdapter(createPool(CONNECTIONS, { lock_timeout: BRIEF_WAIT_MS }), {
      disposeExternalPool: true,
      statementNameGenerator,
    });
    return new PrismaClient({ adapter, errorFormat: "minimal" });
  });
}

/** Each bundle keeps its own, since it knows only its own `BusyError` for a refusal. */
const repeatingClients = new WeakMap<PrismaClient, object>();

/** Outside a transaction, an operation that meets a lock can be repeated by itself. */
function repeatingClient(): object {
  const plain = client();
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
    return client().$transaction(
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
  await takeFromProcess<PrismaClient>("database")?.$disconnect();
}
