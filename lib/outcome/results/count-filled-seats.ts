import { db } from "@/lib/platform/database";
import { readOwnRounds, type ProgramRequest } from "./own-rounds";

/**
 * How many of its own seats a program filled, or `null` before publication. A count above them
 * would show that seats were passed to it, and so that another program did not fill.
 */
export async function countFilledSeats(request: ProgramRequest): Promise<number | null> {
  const rounds = await readOwnRounds(request);
  const [{ program, disclosure }] = rounds;
  if (disclosure.shows === "nothing") return null;
  const runIds = rounds.flatMap((each) =>
    "runId" in each.disclosure ? each.disclosure.runId : [],
  );
  const where = { runId: { in: runIds }, programCode: program.code };
  return Math.min(program.capacity, await db.placement.count({ where }));
}
