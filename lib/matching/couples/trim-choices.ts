import { NONE } from "../indexed-market";
import { type Choices, isLinked, isShared } from "./choices";

const MOST_PASSES = 200;

/**
 * By party, the choices that are still open. The open choices have exactly the stable matchings of the
 * whole market, so a proof about them holds for it.
 */
export function trimChoices(choices: Choices): number[][] {
  const isOpen = new Uint8Array(choices.tier.length).fill(1);
  const mostSeats = choices.flow.seatsGiven();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const closed = closeOutOfReach(choices, isOpen, mostSeats) + closeBelowSure(choices, isOpen);
    if (closed === 0) break;
  }
  const { start } = choices;
  return Array.from({ length: start.length - 1 }, (_, party) =>
    Array.from({ length: start[party + 1] - start[party] }, (_, at) => start[party] + at).filter(
      (choice) => isOpen[choice],
    ),
  );
}

/** A program that is the sole best choice of enough singles to fill it takes nobody below them. */
function closeOutOfReach(choices: Choices, isOpen: Uint8Array, mostSeats: Float64Array): number {
  const { graph, singles, start, tier, first, second } = choices;
  const { slotStart, slotPair, pairProgram, programTier } = graph;
  const isClaim = new Uint8Array(slotPair.length);
  for (const party of singles) {
    const end = start[party + 1];
    let best = start[party];
    while (best < end && !isOpen[best]) best++;
    let next = best + 1;
    while (next < end && !isOpen[next]) next++;
    if (best < end && (next >= end || tier[next] > tier[best])) isClaim[first[best]] = 1;
  }
  const lastTier = mostSeats.map((seats, program) => {
    let claims = 0;
    for (let slot = slotStart[program]; seats > 0 && slot < slotStart[program + 1]; slot++) {
      claims += isClaim[slotPair[slot]];
      if (claims === seats) return programTier[slotPair[slot]];
    }
    return seats > 0 ? Infinity : -1;
  });

  const isTooLow = (pair: number): boolean =>
    pair !== NONE && programTier[pair] > lastTier[pairProgram[pair]];
  let closed = 0;
  for (let choice = 0; choice < isOpen.length; choice++) {
    if (!isOpen[choice]) continue;
    const [one, other] = [first[choice], second[choice]];
    const cannotShare = isShared(choices, choice) && mostSeats[pairProgram[one]] < 2;
    if (!cannotShare && !isTooLow(one) && !isTooLow(other)) continue;
    isOpen[choice] = 0;
    closed++;
  }
  return closed;
}

/** A party whose programs have seats for all whom they like as much takes no worse choice. */
function closeBelowSure(choices: Choices, isOpen: Uint8Array): number {
  const { graph, flow, start, tier, first, second } = choices;
  const { slotStart, slotPair, pairProgram, programTier } = graph;
  const isPossible = new Uint8Array(slotPair.length);
  for (let choice = 0; choice < isOpen.length; choice++) {
    if (isOpen[choice] && first[choice] !== NONE) isPossible[first[choice]] = 1;
    if (isOpen[choice] && second[choice] !== NONE) isPossible[second[choice]] = 1;
  }
  const firstUnsureTier = flow.own.map((seats, program) => {
    let rivals = 0;
    for (let slot = slotStart[program]; slot < slotStart[program + 1]; slot++) {
      rivals += isPossible[slotPair[slot]];
      if (rivals > seats) return programTier[slotPair[slot]];
    }
    return Infinity;
  });

  const isSure = (pair: number): boolean =>
    pair === NONE || programTier[pair] < firstUnsureTier[pairProgram[pair]];
  let closed = 0;
  for (let party = 0; party < graph.applicantCount; party++) {
    let sureTier = Infinity;
    for (let choice = start[party]; choice < start[party + 1]; choice++) {
      if (!isOpen[choice]) continue;
      if (tier[choice] > sureTier) {
        isOpen[choice] = 0;
        closed++;
      } else if (isSure(first[choice]) && isSure(second[choice]) && !isLinked(choices, choice)) {
        sureTier = tier[choice];
      }
    }
  }
  return closed;
}
