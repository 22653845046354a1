import { db } from "@/lib/platform/database";

/** The seats that reversions brought to a program in a run, and those that it passed on. */
export async function readMovedSeats(
  runId: string,
  code: string,
): Promise<{ received: number; passed: number }> {
  const [row] = await db.$queryRaw<{ received: number; passed: number }[]>`
    SELECT coalesce(sum(seats) FILTER (WHERE "toCode" = ${code}), 0)::int AS received,
      coalesce(sum(seats) FILTER (WHERE "fromCode" = ${code}), 0)::int AS passed
    FROM "SeatMove" WHERE "runId" = ${runId}`;
  return row;
}
