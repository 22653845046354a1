import { closeDatabase, db } from "@/lib/platform/database";
import { runInThread, serveThread } from "@/lib/platform/thread";

/** Applicants and applications together. Up to here, the work takes less than starting a thread. */
const MOST_ROWS_INLINE = 10_000;

/** Work that grows with a cycle's market. Its input and output are copied to and from a thread. */
export interface MarketWork<Input extends { cycleId: string }, Output> {
  /** For a large market, it runs off the event loop, where it would keep everyone's pages waiting. */
  run(input: Input): Promise<Output>;
  /** The one statement of its `*.thread.ts` file. */
  serve(): void;
}

async function isLarge(cycleId: string): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Applicant" WHERE "cycleId" = ${cycleId}
    UNION ALL
    SELECT 1 FROM "Application" WHERE "programId" = ANY(
      ARRAY(SELECT id FROM "Program" WHERE "cycleId" = ${cycleId}))
    OFFSET ${MOST_ROWS_INLINE} LIMIT 1`;
  return rows.length > 0;
}

/** In the thread `lib/<thread>.thread.ts`, `work` has connections of its own. */
export function marketWork<Input extends { cycleId: string }, Output>(
  thread: string,
  work: (input: Input) => Promise<Output>,
): MarketWork<Input, Output> {
  return {
    run: async (input) =>
      (await isLarge(input.cycleId)) ? runInThread<Output>(thread, input) : work(input),
    serve: () => serveThread((input: Input) => work(input).finally(closeDatabase)),
  };
}
