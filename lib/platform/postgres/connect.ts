import pg from "pg";
import { UserError } from "../errors";
import { settings } from "../settings";

// Prisma's adapter misreads timestamps in any other session time zone.
const SESSION = { options: "-c timezone=UTC", keepAlive: true, application_name: "tiermatch" };

/* A broken connection fails the query that uses it; its error event must not end the process. */
function ignore(): void {}

/** A pool that rides out a server restart: broken connections are dropped and made anew. */
export function createPool(max: number, options = ""): pg.Pool {
  const { databaseUrl } = settings();
  if (!databaseUrl) throw new UserError("DATABASE_URL is not set.");
  return new pg.Pool({
    ...SESSION,
    options: `${SESSION.options} ${options}`,
    connectionString: databaseUrl,
    connectionTimeoutMillis: 30_000,
    max,
  })
    .on("error", ignore)
    .on("connect", (client) => client.on("error", ignore));
}

export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({
    ...SESSION,
    connectionString: url,
    connectionTimeoutMillis: 10_000,
  });
  client.on("error", ignore);
  try {
    await client.connect();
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
