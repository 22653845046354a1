import { readHistory, type HistoryEntry } from "@/lib/clearing/steps/read-history";
import { isWaveDue } from "@/lib/clearing/waves/is-wave-due";
import { roomRows, type RoomRow } from "@/lib/core/cycles/left-over";
import { disclosureOf } from "@/lib/core/disclosure";
import type { ShownField } from "@/lib/core/fields/field-access";
import {
  PRESENT_PLACES,
  readPresentPlaces,
  type PlaceStatus,
  type PresentPlace,
} from "@/lib/core/offers/present-places";
import { reservedTraitsOf } from "@/lib/formats/proofs/members";
import { db } from "@/lib/platform/database";
import type { Contests, Entrant } from "./read-contests";
import { compareAt, type Chooser, type Comparison } from "./read-standings";

/** Why an applicant is, or is not, at a program now that answers or steps have followed the match. */
export type PresentReason =
  /** `wave` is `null` for a place given by hand. */
  | { kind: "holds" | "moved-on"; wave: number | null }
  | { kind: "declined" | "released" | "has-as-good" | "not-awaited" }
  | { kind: "left-lists"; status: PlaceStatus }
  /** `last` is the last who holds a kind of seat that they could have. */
  | ({ kind: "full" } & Comparison)
  | { kind: "limit-reached"; name: string }
  | {
      kind: "free";
      seats: number;
      /** Whether a wave has seen these seats free. A later round may have filled them. */
      wave: "due" | "never" | "done" | "later-round";
      /** What can keep a free seat from them. */
      rule?: "reserves" | "reject";
    };

type Explain = (program: Chooser, tier: number) => Promise<PresentReason | undefined>;

function howTheyLeft(history: readonly HistoryEntry[], code: string): PresentReason | undefined {
  const left = history.findLast((entry) =>
    entry.kind === "answer"
      ? entry.answer === "decline" && entry.programCode === code
      : entry.kind !== "result" && entry.fromCode === code,
  );
  if (!left || left.kind === "result") return undefined;
  if (left.kind === "answer") return { kind: "declined" };
  return left.kind === "release" ? { kind: "released" } : { kind: "moved-on", wave: left.wave };
}

/** Gives a function that finds nothing to add while the first result stands untouched. */
export async function explainPresent(
  entrant: Entrant,
  contests: Contests,
  fields: readonly ShownField[],
): Promise<Explain> {
  const { cycle, runId, member, placement } = entrant;
  const { applicantCode } = placement;
  const ofRun = { where: { runId }, select: { runId: true } };
  const hasChanged =
    disclosureOf(cycle).shows === "where" &&
    ((await db.presentPlace.findFirst(ofRun)) ?? (await db.step.findFirst(ofRun)));
  if (!hasChanged) return async () => undefined;

  const [place] = await readPresentPlaces(db, runId, [applicantCode]);
  const own = await db.presentPlace.findFirst({ where: { runId, applicantCode } });
  const history = await readHistory(db, runId, applicantCode);
  const lost = history.flatMap((entry) => (entry.kind === "release" && entry.fromCode) || []);
  const lostTier =
    member.ranking.findIndex((tier) => tier.some((code) => lost.includes(code))) + 1 || Infinity;
  const isDue = await isWaveDue(db, runId);
  const hasLaterRound = (await db.cycle.count({ where: { previousRoundId: cycle.id } })) > 0;
  let reachedLimits: RoomRow[] | undefined;

  async function findReachedLimit(code: string): Promise<RoomRow | undefined> {
    if (!contests.facts.cutoffs.get(code)?.groups) return undefined;
    reachedLimits ??= await db.$queryRaw<RoomRow[]>`
      SELECT * FROM (${roomRows({ id: runId, cycleId: cycle.id })}) rooms WHERE room = 0`;
    // Someone who moves within a limit gives up one of its seats.
    return reachedLimits.find(
      ({ programs }) => programs.includes(code) && !programs.includes(place.programCode ?? ""),
    );
  }

  async function whyStillWaiting(chooser: Chooser): Promise<PresentReason> {
    const { code } = chooser;
    const program = contests.programAt(code);
    const holders = await db.$queryRaw<PresentPlace[]>`
      SELECT * FROM ${PRESENT_PLACES} s
      WHERE "runId" = ${runId} AND "programCode" = ${code} AND "byHand" IS DISTINCT FROM 'extra'`;
    const where = { runId, programCode: code };
    const added = (await db.step.aggregate({ where, _sum: { seats: true } }))._sum.seats ?? 0;
    const seats = (program.capacity ?? 0) + added - holders.length;
    if (seats <= 0) {
      const rivals = holders
        .filter(({ byHand }) => byHand === null)
        .filter(({ reservedFor }) => contests.couldHave(reservedFor))
        .map((holder) => holder.applicantCode);
      const comparison = await compareAt({ cycle, fields }, chooser, applicantCode, rivals);
      return { kind: "full", ...comparison };
    }
    const limit = await findReachedLimit(code);
    if (limit) return { kind: "limit-reached", name: limit.name };
    const isReserved = reservedTraitsOf(program).some((trait) => !contests.couldHave(trait));
    return {
      kind: "free",
      seats,
      wave: hasLaterRound ? "later-round" : !isDue ? "done" : cycle.listsClosedAt ? "never" : "due",
      rule: isReserved ? "reserves" : program.lastTie === "reject" ? "reject" : undefined,
    };
  }

  return async (chooser, tier) => {
    const { code, ranking } = chooser;
    if (code === place.programCode) {
      const arrival = history.findLast((entry) => "step" in entry);
      return arrival && { kind: "holds", wave: arrival.wave };
    }
    const left = howTheyLeft(history, code);
    if (left || !cycle.hasOffers) return left;
    const wasBetter = tier < (placement.tier ?? Infinity);
    if (tier >= (place.tier ?? Infinity)) return wasBetter ? { kind: "has-as-good" } : undefined;
    // No wave changes these reasons.
    const isRanked = ranking.some((members) => members.includes(applicantCode));
    if (!isRanked || contests.facts.cutoffs.get(code)?.closed) return undefined;
    if (own?.hasLeftLists) return { kind: "left-lists", status: place.status };
    return tier >= lostTier ? { kind: "not-awaited" } : whyStillWaiting(chooser);
  };
}
