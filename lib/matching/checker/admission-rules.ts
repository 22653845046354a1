import { type IndexedMarket, NONE, type Placement } from "../indexed-market";
import { MarketError, quote } from "../market-error";
import type { Pairing, ReservedSeat, RuleFindings } from "../result";
import type { Fault } from "./check";
import { type Claims, overCapacity, readClaims } from "./claims";
import { GroupStanding } from "./groups";
import { judgeByLastTie } from "./last-tie";
import { describersFor, type DrawOrder, judgeReserves, type ReserveRuling } from "./reserves";

/** What a market and a placement do not say. */
export interface Circumstances {
  /** The lottery. Without it, a verdict that depends on it is refused. */
  readonly drawOrder?: DrawOrder;
  /** After a wave, whose programs stay open or closed however many they hold. */
  readonly closed?: ReadonlySet<number>;
  /** As under `best-ranks`: a free seat is no claim for someone whom their program needs to run. */
  readonly excusesNeeded?: boolean;
}

export function hasAdmissionRules({ reserves, groups, minimum, lastTie }: IndexedMarket): boolean {
  const hasTieRule = [...lastTie.values()].some((rule) => rule !== "lottery");
  return hasTieRule || reserves.size + groups.length + minimum.size > 0;
}

/** By applicant: whether their leaving would strand others in a program under its minimum. */
function findNeeded({ minimum, capacity }: IndexedMarket, placement: Placement): boolean[] {
  const held = new Int32Array(capacity.length);
  for (const program of placement) if (program !== NONE) held[program]++;
  return Array.from(
    placement,
    (program) => held[program] > 1 && held[program] === minimum.get(program),
  );
}

/** Judges each open program by its own rule, and adds to `faults`. */
export function checkAdmissionRules(
  market: IndexedMarket,
  { placement, ownTier }: { placement: Placement; ownTier: Int32Array },
  { drawOrder, closed: closedBefore, excusesNeeded, limit }: Circumstances & { limit: number },
  faults: Fault[],
): { listed: Pairing[]; count: number; findings: RuleFindings } {
  const { applicants, programs, groups } = market;
  const claimsAt = readClaims(market, placement, ownTier);
  const standing = new GroupStanding(market, placement);
  const needed = excusesNeeded ? findNeeded(market, placement) : undefined;
  const describerOf = describersFor(market);
  const listed: Pairing[] = [];
  const reservedSeats: ReservedSeat[] = [];
  const wanted = new Map<string, number>();
  const closed: string[] = [];
  let count = 0;
  let undecided: string | undefined;

  function judge(program: number, claims: Claims): ReserveRuling {
    const reserves = market.reserves.get(program);
    const draw = drawOrder?.bind(null, program);
    if (reserves)
      return judgeReserves(claims, market.capacity[program], reserves, describerOf(reserves), draw);
    if (market.groupOf.has(program)) return standing.judge(program, claims);
    return judgeByLastTie[market.lastTie.get(program) ?? "lottery"](
      claims,
      market.capacity[program],
    );
  }

  const ungrouped = [...programs.ids.keys()].filter((program) => !market.groupOf.has(program));
  for (const index of [...ungrouped, ...standing.programsByGroup()]) {
    const program = programs.ids[index];
    const addFault = (kind: Fault["kind"], cause: string): number =>
      faults.push({ kind, message: `Program ${quote(program)} ${cause}.` });
    const claims = claimsAt(index);
    const held = claims.holders.length;
    const minimum = market.minimum.get(index) ?? 0;
    // An open program has its minimum, so the closed ones are just those with a minimum and nobody.
    if (closedBefore ? closedBefore.has(index) : minimum > 0 && held === 0) {
      closed.push(program);
      if (claims.waiting.length >= minimum) wanted.set(program, claims.waiting.length);
      if (held > 0) addFault("over-capacity", `is closed, but holds ${held}`);
      continue;
    }
    if (!closedBefore && held < minimum)
      addFault("under-minimum", `holds ${held}, under its minimum of ${minimum}`);

    const { fault, blocking, seating, isUndecided } = judge(index, claims);
    if (fault) addFault("over-capacity", fault);
    if (isUndecided) undecided ??= program;
    const hasFreeSeat = held < market.capacity[index];
    for (const { applicant } of blocking) {
      if (needed?.[applicant] && hasFreeSeat && standing.findFull(index, applicant) === undefined)
        continue;
      if (count++ < limit) listed.push({ applicant: applicants.ids[applicant], program });
    }
    seating?.forEach((trait, { applicant }) => {
      if (trait !== null)
        reservedSeats.push({ applicant: applicants.ids[applicant], program, trait });
    });
  }
  groups.forEach(({ id, capacity }, group) => {
    const excess = overCapacity(standing.held[group], capacity);
    if (excess) faults.push({ kind: "over-capacity", message: `Group ${quote(id)} ${excess}.` });
  });
  if (undecided !== undefined && faults.length + count === 0) {
    throw new MarketError(
      `To judge the reserved seats of program ${quote(undecided)}, the order of its tied holders is needed. Give the seed of the lottery (--seed, or the option "seed").`,
    );
  }

  closed.sort();
  reservedSeats.sort((a, b) => (a.applicant < b.applicant ? -1 : 1));
  const closedButWanted = closed.flatMap((program) => {
    const preferredBy = wanted.get(program);
    return preferredBy ? { program, preferredBy } : [];
  });
  const findings = {
    ...(market.reserves.size > 0 && drawOrder && { reservedSeats }),
    ...(market.minimum.size > 0 && { closed, closedButWanted }),
  };
  return { listed, count, findings };
}
