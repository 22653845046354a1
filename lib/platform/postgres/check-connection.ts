import type pg from "pg";
import { UserError } from "../errors";
import { withConnection } from "./connect";

export async function connectionProblem(url: string): Promise<string | undefined> {
  try {
    return await withConnection(url, async () => undefined);
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    return message || code || "no answer";
  }
}

async function sessionOf(client: pg.Client): Promise<number> {
  return (await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows[0].pid;
}

/** A pooler that shares sessions either gives two clients the same one, or one client several. */
function hasOwnSessions(url: string): Promise<boolean> {
  return withConnection(url, (first) =>
    withConnection(url, async (second) => {
      const sessions: number[] = [];
      for (const client of [first, first, second, first]) sessions.push(await sessionOf(client));
      const [own, again, other, last] = sessions;
      return own === again && own === last && own !== other;
    }),
  );
}

/** Refuses a DATABASE_URL that does not answer, or whose connections forget their settings. */
export async function checkConnection(url: string): Promise<void> {
  const problem = await connectionProblem(url);
  if (problem) throw new UserError(`Cannot connect to the database at DATABASE_URL: ${problem}.`);
  if (!(await hasOwnSessions(url))) {
    throw new UserError(
      "DATABASE_URL leads to a pooler that shares sessions between its clients, which would lose the time zone, locks and the queue's notices. Connect to PostgreSQL directly, or give PgBouncer pool_mode = session.",
    );
  }
}
