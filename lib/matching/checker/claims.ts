import { type IndexedMarket, NONE, type Placement } from "../indexed-market";

/** An applicant, and the tier that a program gave them. */
export interface Claim {
  readonly applicant: number;
  readonly tier: number;
}

/** Those on one program's list who matter to it, best first. */
export interface Claims {
  readonly holders: readonly Claim[];
  /** They strictly prefer it to what they have. */
  readonly waiting: readonly Claim[];
}

/** What a program's rule says of its claims. */
export interface Ruling {
  /** Completes "Program X …". */
  readonly fault?: string;
  readonly blocking: readonly Claim[];
}

/** Gives a function, so that only one program's claims are in memory at a time. */
export function readClaims(
  { applicants, programs }: IndexedMarket,
  placement: Placement,
  ownTier: Int32Array,
): (program: number) => Claims {
  // Each program's stretch of `hopeful` holds those who rank it above their place.
  const from = new Int32Array(programs.ids.length + 1);
  for (let entry = 0; entry < applicants.choice.length; entry++)
    from[applicants.choice[entry] + 1]++;
  for (let program = 1; program < from.length; program++) from[program] += from[program - 1];
  const to = from.slice();
  const hopeful = new Int32Array(applicants.choice.length);
  for (let applicant = 0; applicant < placement.length; applicant++) {
    const end = applicants.start[applicant + 1];
    for (let entry = applicants.start[applicant]; entry < end; entry++) {
      if (applicants.tier[entry] >= ownTier[applicant]) break;
      hopeful[to[applicants.choice[entry]]++] = applicant;
    }
  }
  const wants = new Int32Array(placement.length).fill(NONE);
  return (program) => {
    for (let at = from[program]; at < to[program]; at++) wants[hopeful[at]] = program;
    const holders: Claim[] = [];
    const waiting: Claim[] = [];
    for (let entry = programs.start[program]; entry < programs.start[program + 1]; entry++) {
      const applicant = programs.choice[entry];
      if (placement[applicant] === program) holders.push({ applicant, tier: programs.tier[entry] });
      else if (wants[applicant] === program)
        waiting.push({ applicant, tier: programs.tier[entry] });
    }
    return { holders, waiting };
  };
}

/** Better than every tier when there are no holders. */
export function lastTierOf(holders: readonly Claim[]): number {
  return holders.at(-1)?.tier ?? -1;
}

export function overCapacity(held: number, capacity: number): string | undefined {
  return held > capacity ? `holds ${held}, over its capacity of ${capacity}` : undefined;
}
