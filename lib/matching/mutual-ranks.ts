import { type IndexedMarket, type Lists, NONE } from "./indexed-market";

/** For each entry of the applicants' lists, the tier which that program gave them, or `NONE`. */
export function findTiersGiven(market: IndexedMarket): Int32Array {
  return findInPlace(market) ?? findBySorting(market);
}

/**
 * Usually programs rank only those who rank them. Then each program and the tier it gave, packed
 * into one number, fit in the applicant's own stretch of the answer, and need only be put in order.
 */
function findInPlace({ applicants, programs }: IndexedMarket): Int32Array | undefined {
  const programBits = 32 - Math.clz32(programs.ids.length);
  const filledTo = applicants.start.slice();
  const given = new Int32Array(applicants.choice.length);
  if (!handOutRanks(programs, programBits, filledTo, given)) return undefined;
  for (let applicant = 0; applicant + 1 < filledTo.length; applicant++)
    if (filledTo[applicant] > applicants.start[applicant + 1]) return undefined;
  orderAsListed(applicants, programBits, filledTo, given);
  return given;
}

function handOutRanks(
  { start, choice, tier }: Lists,
  programBits: number,
  filledTo: Int32Array,
  given: Int32Array,
): boolean {
  const worstTier = 0x7fffffff >> programBits;
  for (let program = 0; program + 1 < start.length; program++) {
    const end = start[program + 1];
    if (end > start[program] && tier[end - 1] > worstTier) return false;
    // With no test in this loop, the processor can wait for many applicants' memory at once.
    for (let rank = start[program]; rank < end; rank++)
      given[filledTo[choice[rank]]++] = (tier[rank] << programBits) | program;
  }
  return true;
}

function orderAsListed(
  { start, choice }: Lists,
  programBits: number,
  filledTo: Int32Array,
  given: Int32Array,
): void {
  const programMask = (1 << programBits) - 1;
  const tierAt = new Int32Array(programMask + 1);
  for (let applicant = 0; applicant + 1 < start.length; applicant++) {
    const end = start[applicant + 1];
    for (let at = start[applicant]; at < end; at++) tierAt[choice[at]] = NONE;
    for (let at = start[applicant]; at < filledTo[applicant]; at++) {
      tierAt[given[at] & programMask] = given[at] >> programBits;
    }
    for (let at = start[applicant]; at < end; at++) given[at] = tierAt[choice[at]];
  }
}

function findBySorting({ applicants, programs }: IndexedMarket): Int32Array {
  const { start, choice } = applicants;
  const end = bucketStarts(choice, programs.ids.length);
  const entries = groupByProgram(start, choice, end);

  const tierGiven = new Int32Array(choice.length);
  const tierAtProgram = new Int32Array(applicants.ids.length).fill(NONE);
  for (let program = 0, at = 0; program < programs.ids.length; program++) {
    const from = programs.start[program];
    const to = programs.start[program + 1];
    for (let entry = from; entry < to; entry++) {
      tierAtProgram[programs.choice[entry]] = programs.tier[entry];
    }
    for (; at < end[program]; at++) tierGiven[entries[2 * at]] = tierAtProgram[entries[2 * at + 1]];
    for (let entry = from; entry < to; entry++) tierAtProgram[programs.choice[entry]] = NONE;
  }
  return tierGiven;
}

export function countMutual(tierGiven: Int32Array): number {
  let count = 0;
  for (let entry = 0; entry < tierGiven.length; entry++) if (tierGiven[entry] !== NONE) count++;
  return count;
}

/** Where each key's run begins once `keys` are sorted; the extra last element is their number. */
export function bucketStarts(keys: Int32Array, keyCount: number): Int32Array {
  const start = new Int32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) start[keys[at] + 1]++;
  accumulate(start);
  return start;
}

function accumulate(counts: Int32Array): void {
  for (let key = 1; key < counts.length; key++) counts[key] += counts[key - 1];
}

/** Entry and applicant side by side, by program. Moves each `next` to the end of its run. */
function groupByProgram(start: Int32Array, choice: Int32Array, next: Int32Array): Int32Array {
  const entries = new Int32Array(2 * choice.length);
  for (let applicant = 0; applicant + 1 < start.length; applicant++) {
    for (let entry = start[applicant]; entry < start[applicant + 1]; entry++) {
      const at = 2 * next[choice[entry]]++;
      entries[at] = entry;
      entries[at + 1] = applicant;
    }
  }
  return entries;
}
