import { PrismaPg } from "@prisma/adapter-pg";
import type { SqlQueryable } from "@prisma/driver-adapter-utils";

function takeTurns(connection: SqlQueryable): void {
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<Query, Answer>(send: (query: Query) => Promise<Answer>): typeof send {
    return (query) => {
      const answer = last.then(() => send(query));
      last = answer.catch(() => {});
      return answer;
    };
  }
  connection.queryRaw = inTurn(connection.queryRaw.bind(connection));
  connection.executeRaw = inTurn(connection.executeRaw.bind(connection));
}

/**
 * Prisma fetches a row's relations all at once, even on a transaction's one connection. pg has
 * deprecated queueing such queries, and says so in the middle of our log, so they queue here.
 */
export class PrismaAdapter extends PrismaPg {
  override async connect(): ReturnType<PrismaPg["connect"]> {
    const adapter = await super.connect();
    const startTransaction = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) => {
      const connection = await startTransaction(isolationLevel);
      takeTurns(connection);
      return connection;
    };
    return adapter;
  }
}
