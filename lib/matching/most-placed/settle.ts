import { NONE } from "../indexed-market";
import type { Seating } from "../ties/seating";

/**
 * Makes a matching stable without making it smaller. It must be fair among the placed: no placed
 * applicant prefers a program that holds someone it likes less.
 */
export function settle(seating: Seating): void {
  fillSeatsFromThePlaced(seating);
  letTheUnplacedApply(seating);
}

/** Leaves the placed, taken as a market of their own, stable. */
function fillSeatsFromThePlaced(seating: Seating): void {
  const { firstSlot, pairInSlot, applicant, program, programCount } = seating.pairs;
  const nextSlot = firstSlot.slice();
  const pending = Array.from({ length: programCount }, (_, p) => p);
  for (let p = pending.pop(); p !== undefined; p = pending.pop()) {
    while (seating.hasFreeSeat(p) && nextSlot[p] < firstSlot[p + 1]) {
      const pair = pairInSlot[nextSlot[p]++];
      const held = seating.held[applicant[pair]];
      if (held === NONE || !seating.isDesired(pair)) continue;
      seating.move(applicant[pair], pair);
      pending.push(program[held]);
    }
  }
}

/** Deferred acceptance, in which no program ever comes to hold fewer. */
function letTheUnplacedApply(seating: Seating): void {
  const { firstPair, firstSlot, pairInSlot, applicant, program, slot, programTierEnd } =
    seating.pairs;
  const { held } = seating;
  const nextPair = firstPair.slice();
  const lastHeldSlot = firstSlot.slice(1).map((end) => end - 1);
  for (let first = 0; first < held.length; first++) {
    let free = first;
    while (held[free] === NONE && nextPair[free] < firstPair[free + 1]) {
      const pair = nextPair[free]++;
      const p = program[pair];
      if (seating.hasFreeSeat(p)) {
        seating.move(free, pair);
        break;
      }
      let worst = pairInSlot[lastHeldSlot[p]];
      while (held[applicant[worst]] !== worst) worst = pairInSlot[--lastHeldSlot[p]];
      if (programTierEnd[slot[pair]] > slot[worst]) continue;
      seating.move(applicant[worst], NONE);
      seating.move(free, pair);
      free = applicant[worst];
    }
  }
}
