import type { RunOutcome } from "@/lib/clearing/runs/solve-snapshot.thread";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { unfilledOf } from "@/lib/core/cycles/left-over";
import { fillRows, type FillRow, type ReportedRun } from "@/lib/core/cycles/result-rows";
import { readNames } from "@/lib/market/participants/read-names";
import { db, Prisma } from "@/lib/platform/database";
import { countPresent, type PresentCounts } from "./count-present";
import { reportedRun } from "./reported-run";

const PROGRAMS_CHARTED = 8;

export interface Dashboard {
  outcome: RunOutcome;
  /** Those who withdrew are in the market, but did not fail to be placed. */
  withdrawn: number;
  placedLater: number;
  /** Who holds a place now, in any round. */
  placed: number;
  /** As on the desk: without those who declined or were released. */
  unplaced: number;
  /** In place of the outcome's summary, once answers or steps have followed it. */
  present: PresentCounts | null;
  /** The programs with the most unfilled seats, then the largest. */
  emptiest: FillRow[];
  /** Places given beyond programs' seats, to all who tied at the last one. */
  overCapacity: number;
  /** Unfilled seats that nobody could be given: the program closed, or a shared limit is reached. */
  unusable: number;
  /** The first few closed programs, the most wanted first. */
  closed: { code: string; name: string; preferredBy?: number }[];
  /** Reversions, with the programs by name. */
  moved: { count: number; largest: { from: string; to: string; seats: number }[] };
}

async function readMoves({
  id,
  cycleId,
  laterRunIds,
}: Required<ReportedRun>): Promise<Dashboard["moved"]> {
  const moves = await db.seatMove.groupBy({
    by: ["fromCode", "toCode"],
    where: { runId: { in: [id, ...laterRunIds] } },
    _sum: { seats: true },
    orderBy: [{ _sum: { seats: "desc" } }, { fromCode: "asc" }],
  });
  const largest = moves.slice(0, PROGRAMS_CHARTED);
  const codes = largest.flatMap(({ fromCode, toCode }) => [fromCode, toCode]);
  const names = await readNames(db, cycleId, "programs", codes);
  return {
    count: moves.length,
    largest: largest.map(({ fromCode, toCode, _sum }) => ({
      from: names.get(fromCode) ?? fromCode,
      to: names.get(toCode) ?? toCode,
      seats: _sum.seats ?? 0,
    })),
  };
}

async function readClosed(cycleId: string, outcome: RunOutcome): Promise<Dashboard["closed"]> {
  const wanted = new Map(outcome.closedButWanted?.map((each) => [each.program, each.preferredBy]));
  const codes = (outcome.closed ?? [])
    .toSorted((first, second) => (wanted.get(second) ?? 0) - (wanted.get(first) ?? 0))
    .slice(0, PROGRAMS_CHARTED);
  const names = await readNames(db, cycleId, "programs", codes);
  return codes.map((code) => ({
    code,
    name: names.get(code) ?? code,
    preferredBy: wanted.get(code),
  }));
}

/** `null` until the match has run and passed its check. */
export async function getDashboard(request: CycleRequest): Promise<Dashboard | null> {
  const run = await reportedRun(request);
  if (!run) return null;
  const outcome = run.outcome as unknown as RunOutcome;
  const usable = unfilledOf(run, Prisma.sql`TABLE counted`);
  // Counting the places is nearly all of the cost, so that is done once.
  const [ofSeats] = await db.$queryRaw<
    Pick<Dashboard, "overCapacity" | "unusable" | "placedLater" | "emptiest">[]
  >`
    WITH counted AS MATERIALIZED (${fillRows(run)})
    SELECT coalesce(sum(filled - seats) FILTER (WHERE filled > seats), 0)::int AS "overCapacity",
      coalesce(sum(seats - filled) FILTER (
        WHERE filled < seats AND code NOT IN (SELECT code FROM (${usable}) usable)), 0)::int AS unusable,
      coalesce(sum("filledLater"), 0)::int AS "placedLater",
      array_to_json(ARRAY(
        SELECT fill FROM counted fill
        ORDER BY seats - filled DESC, seats DESC, code LIMIT ${PROGRAMS_CHARTED})) AS emptiest
    FROM counted`;
  const withdrawn = await db.applicant.count({
    where: { cycleId: run.cycleId, withdrawnAt: { not: null } },
  });
  const present = await countPresent(run);
  const { byHand = 0, declined = 0, released = 0 } = present ?? {};
  const matched =
    present?.placedByTier.reduce((sum, count) => sum + count, 0) ?? outcome.summary.placed;
  const placed = matched + byHand + ofSeats.placedLater;
  return {
    ...{ outcome, withdrawn, present, placed },
    ...ofSeats,
    unplaced: outcome.summary.applicants - withdrawn - placed - declined - released,
    closed: await readClosed(run.cycleId, outcome),
    moved: await readMoves(run),
  };
}
