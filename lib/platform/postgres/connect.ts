import pg from "pg";
import { UserError } from "../errors";
import { settings } from "../settings";

const CONNECTION = { keepAlive: true, application_name: "tiermatch" };

const SESSION = {
  // Prisma's adapter misreads timestamps in any other zone or style.
  timezone: "UTC",
  datestyle: "ISO",
  // What is read after taking a lock must include what its last holder wrote.
  default_transaction_isolation: "read committed",
};

type SessionSettings = Record<string, string | number>;

/** Sent as statements: start-up options give way to those in the address, and poolers drop them. */
async function setUpSession(client: pg.ClientBase, more: SessionSettings = {}): Promise<void> {
  const statements = Object.entries({ ...SESSION, ...more }).map(
    ([name, value]) => `SET ${name} = ${pg.escapeLiteral(`${value}`)}`,
  );
  await client.query(statements.join(";"));
}

/* A broken connection fails the query that uses it; its error event must not end the process. */
function ignore(): void {}

/** A pool that rides out a server restart: broken connections are dropped and made anew. */
export function createPool(max: number, session: SessionSettings): pg.Pool {
  const { databaseUrl } = settings();
  if (!databaseUrl) throw new UserError("DATABASE_URL is not set.");
  return new pg.Pool({
    ...CONNECTION,
    onConnect: (client) => setUpSession(client.on("error", ignore), session),
    connectionString: databaseUrl,
    connectionTimeoutMillis: 30_000,
    max,
  }).on("error", ignore);
}

export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({
    ...CONNECTION,
    connectionString: url,
    connectionTimeoutMillis: 10_000,
  });
  client.on("error", ignore);
  try {
    await client.connect();
    await setUpSession(client);
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function inTransaction<Result>(
  client: pg.Client,
  work: () => Promise<Result>,
): Promise<Result> {
  await client.query("BEGIN");
  try {
    const result = await work();
    await client.query("COMMIT");
    return result;
  } catch (error) {
    await client.query("ROLLBACK").catch(ignore);
    throw error;
  }
}
