import { authorise } from "@/lib/core/authorise";
import { readVocabulary } from "@/lib/core/cycles/read-vocabulary";
import { fillRows, type FillRow } from "@/lib/core/cycles/result-rows";
import { sayIn } from "@/lib/core/cycles/say";
import { coupleMembers } from "@/lib/market/couples/couple-members";
import { readNames } from "@/lib/market/participants/read-names";
import { readSeatCounts } from "@/lib/market/seats/read-seat-counts";
import { countOf, formatCount } from "@/lib/matching/counts";
import { describeShortfall } from "@/lib/matching/usable-seats";
import type { ReviewedRun } from "@/lib/office/cycles/require-publishable";
import { db } from "@/lib/platform/database";
import type { Note } from "./run-notes";

const EXAMPLES = 3;
/** Below this many, a share says little. */
const FEWEST = 10;

interface Tally {
  applicants: number;
  placed: number;
  /** Placed with three tiers or more on their list, and those of them in the last. */
  withChoice: number;
  inLastTier: number;
}

async function tallyApplicants(cycleId: string, runId: string): Promise<Tally> {
  const [tally] = await db.$queryRaw<Tally[]>`
    SELECT count(*)::int AS applicants, count(tier)::int AS placed,
      (count(tier) FILTER (WHERE tiers >= 3))::int AS "withChoice",
      (count(*) FILTER (WHERE tiers >= 3 AND tier = tiers))::int AS "inLastTier"
    FROM (
      SELECT x.tier, jsonb_array_length(coalesce(c.submitted, l.submitted)) AS tiers
      FROM "Applicant" a
      JOIN "RankingList" l ON l."applicantId" = a.id
      LEFT JOIN ${coupleMembers(cycleId)} c ON c."applicantId" = a.id AND c.counts
      JOIN "Placement" x ON x."runId" = ${runId} AND x."applicantCode" = a.code
      WHERE a."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL
    ) placements`;
  return tally;
}

/** What is stable but would surprise an office, and so may come from a slip in the data. */
export async function findResultOddities(request: ReviewedRun): Promise<Note[]> {
  const { actor, cycleId, runId } = request;
  authorise(actor, "read", cycleId);
  const [{ applicants, placed, withChoice, inLastTier }, programs, separated] = await Promise.all([
    tallyApplicants(cycleId, runId),
    db.$queryRaw<Pick<FillRow, "code" | "seats" | "filled">[]>`
      SELECT code, seats, filled FROM (${fillRows({ id: runId, cycleId })}) fill
      WHERE seats > 0 AND NOT closed ORDER BY seats DESC, code`,
    db.couple.count({ where: { cycleId, separation: { not: null } } }),
  ]);
  const counts = await readSeatCounts(db, cycleId);
  const shortfall = describeShortfall(counts, applicants);
  const running = programs.reduce((sum, program) => sum + program.seats, 0);
  const seats = Math.min(running, counts.usableSeats ?? Infinity);
  const empty = programs.filter(({ filled }) => filled === 0).map(({ code }) => code);
  const names = await readNames(db, cycleId, "programs", empty.slice(0, EXAMPLES));
  const examples = empty.slice(0, EXAMPLES).map((code) => `“${names.get(code)}”`);
  const more = empty.length > EXAMPLES ? " and more" : "";
  const say = sayIn(await readVocabulary(db, cycleId));
  return [
    shortfall !== false && {
      text: say(shortfall),
      remedy: { label: "See the limits", path: "seats" },
    },
    separated > 0 && {
      text: `The office had ${countOf(separated, "couple")} matched separately. Their own lists counted, so they may be placed apart.`,
      remedy: { label: "Read the reason", path: "verification/log?q=own+lists" },
    },
    placed < 0.75 * Math.min(applicants, seats) && {
      text: say`Many applicants are unplaced (${formatCount(applicants - placed)}) while many seats are empty (${formatCount(seats - placed)}). Lists may be missing or too short.`,
      remedy: { label: "Check the lists", path: "readiness" },
    },
    withChoice >= FEWEST &&
      inLastTier > withChoice / 2 && {
        text: say`Of ${countOf(withChoice, say("placed applicant"))} with three tiers or more, ${formatCount(inLastTier)} got their last tier. A file’s order may have been read upside down, with 1 as worst.`,
        remedy: { label: "Look at someone’s list", path: "results" },
      },
    empty.length > 0 && {
      text: `${countOf(empty.length, say("program"))} with seats got nobody: ${examples.join(", ")}${more}.`,
      remedy: {
        label: "See whether they lacked applications or a list",
        path: "programs?sort=filled",
      },
    },
  ].filter((oddity) => oddity !== false);
}
