// The checker reads the market as it was given and shares no logic with any solver.

import { checkAdmissionRules, type Circumstances, hasAdmissionRules } from "./admission-rules";
import { findBlockingPairs } from "./blocking-pairs";
import { type BlockingCouple, checkCouples } from "./couples";
import { countSeatsOnOffer, listSeatMoves, type SeatMoves } from "./seats";
import { asIndexed } from "../index-market";
import { type IndexedMarket, NONE, type Placement } from "../indexed-market";
import type { Market } from "../market";
import { MarketError, quote } from "../market-error";
import type { Stability } from "../mechanisms";
import type { Assignment, Pairing, RuleFindings } from "../result";

export interface Fault {
  readonly kind:
    | "unknown-applicant"
    | "unknown-program"
    | "duplicate"
    | "missing"
    | "unacceptable"
    | "over-capacity"
    | "under-minimum"
    | "against-record";
  readonly message: string;
}

export interface CheckOptions {
  /** `weak` unless given. */
  readonly stability?: Stability;
  /** How many faults, and how many blocking pairs, to list: 1,000 unless given. All are counted. */
  readonly limit?: number;
}

export interface Verdict extends SeatMoves, RuleFindings {
  /** No fault and no blocking pair. */
  readonly stable: boolean;
  readonly stability: Stability;
  readonly placed: number;
  /** Reasons why this is not a matching of the market at all. */
  readonly faults: readonly Fault[];
  readonly faultCount: number;
  readonly blockingPairs: readonly Pairing[];
  /** In a market with couples. */
  readonly blockingCouples?: readonly BlockingCouple[];
  /** Those of couples included. */
  readonly blockingPairCount: number;
}

/** Judges assignments from any source. Every applicant must appear once, placed or not. */
export function check(
  given: Market | IndexedMarket,
  assignments: readonly Assignment[],
  options: CheckOptions & Circumstances = {},
  faults: Fault[] = [],
): Verdict {
  const market = asIndexed(given);
  const applicantIndex = indexById(market.applicants.ids);
  const programIndex = indexById(market.programs.ids);
  const placement = new Int32Array(applicantIndex.size).fill(NONE);
  const isListed = new Uint8Array(applicantIndex.size);

  for (const { applicant: id, program: programId } of assignments) {
    const applicant = applicantIndex.get(id);
    const program = programId === null ? NONE : programIndex.get(programId);
    if (applicant === undefined) {
      faults.push({ kind: "unknown-applicant", message: `Unknown applicant ${quote(id)}.` });
      continue;
    }
    if (isListed[applicant]) {
      faults.push({ kind: "duplicate", message: `Applicant ${quote(id)} appears more than once.` });
    } else if (program === undefined) {
      const message = `Applicant ${quote(id)} is placed at unknown program ${quote(programId)}.`;
      faults.push({ kind: "unknown-program", message });
    } else {
      placement[applicant] = program;
    }
    isListed[applicant] = 1;
  }
  market.applicants.ids.forEach((id, applicant) => {
    if (isListed[applicant]) return;
    faults.push({ kind: "missing", message: `Applicant ${quote(id)} is missing from the result.` });
  });
  return checkPlacement(market, placement, options, faults);
}

export function checkPlacement(
  market: IndexedMarket,
  placement: Placement,
  { stability = "weak", limit = 1000, ...circumstances }: CheckOptions & Circumstances = {},
  faults: Fault[] = [],
): Verdict {
  if (market.couples.length > 0 && stability !== "weak") {
    throw new MarketError("A market with couples can be checked for weak stability only.");
  }
  const hasRules = hasAdmissionRules(market);
  if (hasRules && stability !== "weak") {
    throw new MarketError("A market with admission rules can be checked for weak stability only.");
  }
  if (hasRules && market.couples.length + market.revertsTo.size > 0) {
    throw new MarketError(
      "Couples and reversions cannot be combined with reserved seats, groups, last-tie rules or minimum sizes.",
    );
  }
  const { applicants, programs } = market;
  const ownTier = findOwnTiers(market, placement);
  // Members of couples are judged by the joint list alone, so they want nothing by themselves.
  for (const { members } of market.couples) for (const member of members) ownTier[member] = -1;
  const { worstTier, isRankedByProgram } = findWorstHolders(market, placement);
  const held = new Int32Array(programs.ids.length);
  let placed = 0;

  for (let applicant = 0; applicant < placement.length; applicant++) {
    const program = placement[applicant];
    if (program === NONE) continue;
    placed++;
    held[program]++;
    if (ownTier[applicant] !== UNRANKED && isRankedByProgram[applicant]) continue;
    worstTier[program] = isRankedByProgram[applicant] ? worstTier[program] : UNRANKED;
    const cause = isRankedByProgram[applicant] ? "they did not rank" : "did not rank them";
    const message = `Applicant ${quote(applicants.ids[applicant])} is placed at ${quote(programs.ids[program])}, which ${cause}.`;
    faults.push({ kind: "unacceptable", message });
  }
  const verdictOn = (blockingPairs: Pairing[], blockingPairCount: number): Verdict => ({
    stable: faults.length === 0 && blockingPairCount === 0,
    stability,
    placed,
    faults: faults.slice(0, limit),
    faultCount: faults.length,
    blockingPairs,
    blockingPairCount,
  });
  if (hasRules) {
    const ruled = checkAdmissionRules(
      market,
      { placement, ownTier },
      { ...circumstances, limit },
      faults,
    );
    return { ...verdictOn(ruled.listed, ruled.count), ...ruled.findings };
  }

  // A donor's unfilled seats count as free: it may pass on only those that nobody has a claim to.
  const capacity = countSeatsOnOffer(market, held);
  held.forEach((count, program) => {
    // A free seat is worse for a program than anyone it ranked.
    if (count < capacity[program]) worstTier[program] = UNRANKED;
    if (count <= capacity[program]) return;
    const message = `Program ${quote(programs.ids[program])} holds ${count}, over its capacity of ${capacity[program]}.`;
    faults.push({ kind: "over-capacity", message });
  });

  const blocking = findBlockingPairs(market, { placement, ownTier, worstTier }, stability, limit);
  const couples = checkCouples(market, placement, capacity);
  for (const message of couples.unlisted) faults.push({ kind: "unacceptable", message });
  return {
    ...verdictOn(blocking.listed, blocking.count + couples.blocking.length),
    ...(market.couples.length > 0 && { blockingCouples: couples.blocking.slice(0, limit) }),
    ...listSeatMoves(market, held, capacity),
  };
}

/** Worse than every tier. */
const UNRANKED = 2 ** 30 - 1;

function findOwnTiers({ applicants }: IndexedMarket, placement: Placement): Int32Array {
  const { start, choice, tier } = applicants;
  const ownTier = new Int32Array(placement.length).fill(UNRANKED);
  for (let applicant = 0; applicant < placement.length; applicant++) {
    for (let entry = start[applicant]; entry < start[applicant + 1]; entry++) {
      if (choice[entry] === placement[applicant]) ownTier[applicant] = tier[entry];
    }
  }
  return ownTier;
}

function findWorstHolders(
  { programs }: IndexedMarket,
  placement: Placement,
): { worstTier: Int32Array; isRankedByProgram: Uint8Array } {
  const { start, choice, tier } = programs;
  const worstTier = new Int32Array(programs.ids.length).fill(-1);
  const isRankedByProgram = new Uint8Array(placement.length);
  for (let program = 0; program < worstTier.length; program++) {
    for (let entry = start[program]; entry < start[program + 1]; entry++) {
      if (placement[choice[entry]] !== program) continue;
      isRankedByProgram[choice[entry]] = 1;
      worstTier[program] = tier[entry];
    }
  }
  return { worstTier, isRankedByProgram };
}

function indexById(ids: readonly string[]): Map<string, number> {
  const indexOf = new Map<string, number>();
  ids.forEach((id, index) => indexOf.set(id, index));
  return indexOf;
}
