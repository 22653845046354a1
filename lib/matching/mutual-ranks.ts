import { type IndexedMarket, NONE } from "./indexed-market";

// Looking through short lists beats sorting every rank by program, while they fit in the cache.
const LONGEST_SCANNED = 32;
const MOST_RANKS_SCANNED = 1_000_000;

/** For each entry of the applicants' lists, the tier which that program gave them, or `NONE`. */
export function findTiersGiven(market: IndexedMarket): Int32Array {
  const { start, choice } = market.applicants;
  const isSmall = choice.length <= MOST_RANKS_SCANNED && longestList(start) <= LONGEST_SCANNED;
  return isSmall ? findByScanning(market) : findBySorting(market);
}

function longestList(start: Int32Array): number {
  let longest = 0;
  for (let at = 1; at < start.length; at++) longest = Math.max(longest, start[at] - start[at - 1]);
  return longest;
}

function findByScanning({ applicants, programs }: IndexedMarket): Int32Array {
  const { start, choice } = applicants;
  const { start: listStart, choice: listed, tier } = programs;
  const tierGiven = new Int32Array(choice.length).fill(NONE);
  for (let program = 0; program + 1 < listStart.length; program++) {
    for (let rank = listStart[program]; rank < listStart[program + 1]; rank++) {
      const end = start[listed[rank] + 1];
      let entry = start[listed[rank]];
      while (entry < end && choice[entry] !== program) entry++;
      if (entry < end) tierGiven[entry] = tier[rank];
    }
  }
  return tierGiven;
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
