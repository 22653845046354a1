import { NONE } from "../indexed-market";
import type { Pairs } from "../ties/pairs";
import { Seating } from "../ties/seating";

/**
 * Király's approximation: a stable matching at least two thirds the size of the largest.
 *
 * It is deferred acceptance with three proposals a pair. In each tier an applicant first proposes
 * tentatively, which any firm proposal beats, and then firmly. One whom everyone has refused goes
 * through the list again, promoted, and now wins ties.
 */
export function approximateMostPlaced(pairs: Pairs): Seating {
  const { firstPair, firstSlot, program } = pairs;
  const { pairAt, standingAt } = listProposals(pairs);
  const seating = new Seating(pairs);
  const next = firstPair.map((pair) => 3 * pair);
  const holderAt = new Int32Array(3 * pairs.pairCount).fill(NONE);
  const worstStanding = firstSlot.slice(1).map((end) => 3 * end - 1);

  for (let first = 0; first < pairs.applicantCount; first++) {
    let free = first;
    while (free !== NONE && next[free] < 3 * firstPair[free + 1]) {
      const pair = pairAt[next[free]];
      const standing = standingAt[next[free]++];
      const p = program[pair];
      let displaced = NONE;
      if (!seating.hasFreeSeat(p)) {
        while (holderAt[worstStanding[p]] === NONE) worstStanding[p]--;
        if (standing > worstStanding[p]) continue;
        displaced = holderAt[worstStanding[p]];
        holderAt[worstStanding[p]] = NONE;
        seating.move(displaced, NONE);
      }
      holderAt[standing] = free;
      seating.move(free, pair);
      free = displaced;
    }
  }
  return seating;
}

/** Every proposal in the order it is made, with its standing at the program: lower wins. */
function listProposals(pairs: Pairs): { pairAt: Int32Array; standingAt: Int32Array } {
  const { firstPair, firstSlot, program, slot, programTierStart, programTierEnd } = pairs;
  const pairAt = new Int32Array(3 * pairs.pairCount);
  const standingAt = new Int32Array(3 * pairs.pairCount);
  let count = 0;
  function add(start: number, end: number, offset: (pair: number) => number): void {
    for (let pair = start; pair < end; pair++) {
      pairAt[count] = pair;
      standingAt[count++] = slot[pair] + offset(pair);
    }
  }
  const promoted = (pair: number): number =>
    firstSlot[program[pair]] + programTierStart[slot[pair]];
  const firm = (pair: number): number => firstSlot[program[pair]] + programTierEnd[slot[pair]];
  const tentative = (pair: number): number => 2 * firstSlot[program[pair] + 1];

  for (let a = 0; a < pairs.applicantCount; a++) {
    for (let tier = firstPair[a]; tier < firstPair[a + 1]; tier = pairs.applicantTierEnd[tier]) {
      add(tier, pairs.applicantTierEnd[tier], tentative);
      add(tier, pairs.applicantTierEnd[tier], firm);
    }
    add(firstPair[a], firstPair[a + 1], promoted);
  }
  return { pairAt, standingAt };
}
