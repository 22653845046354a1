import { keepPairs, type Pairs } from "../ties/pairs";

/**
 * Drops pairs that no stable matching uses, by two rules applied until neither finds more.
 *
 * - An applicant whom a program could not fill its seats without, or without someone it likes
 *   less, is sure to do at least that well: their worse tiers go.
 * - A program that is the sole best choice of enough applicants to fill it is sure to do at least
 *   that well: its worse tiers go.
 *
 * One side of a dropped pair prefers all that it has left, so the pair cannot make a matching of
 * the remaining pairs unfair.
 */
export function trimPreferences(pairs: Pairs): Pairs {
  const { firstPair, firstSlot, applicant, program, slot, pairInSlot, capacity } = pairs;
  const { applicantTierEnd, programTierStart, programTierEnd } = pairs;
  const dropped = new Uint8Array(pairs.pairCount);
  const pendingApplicants = Array.from({ length: pairs.applicantCount }, (_, a) => a);
  const pendingPrograms = Array.from({ length: pairs.programCount }, (_, p) => p);

  const pairEnd = firstPair.slice(1);
  const bestPair = firstPair.slice();
  const slotEnd = firstSlot.slice(1);
  // How many pairs each tier has left, stored at the tier's last place.
  const leftInApplicantTier = new Int32Array(pairs.pairCount);
  const leftInProgramTier = new Int32Array(pairs.pairCount);
  for (const end of applicantTierEnd) leftInApplicantTier[end - 1]++;
  for (const end of programTierEnd) leftInProgramTier[end - 1]++;
  // The applicants before `sureEnd` all fit, and number `sureCount`.
  const sureEnd = firstSlot.slice();
  const sureCount = new Int32Array(pairs.programCount);
  const isSoleBest = new Uint8Array(pairs.pairCount);
  const soleBestInTier = new Int32Array(pairs.pairCount);
  const soleBestCount = new Int32Array(pairs.programCount);

  function drop(pair: number): void {
    if (dropped[pair]) return;
    dropped[pair] = 1;
    leftInApplicantTier[applicantTierEnd[pair] - 1]--;
    leftInProgramTier[programTierEnd[slot[pair]] - 1]--;
    if (slot[pair] < sureEnd[program[pair]]) sureCount[program[pair]]--;
    pendingApplicants.push(applicant[pair]);
    pendingPrograms.push(program[pair]);
  }

  function trimBelowSurePlaces(p: number): void {
    while (sureEnd[p] < slotEnd[p]) {
      const start = sureEnd[p];
      const end = programTierEnd[start];
      if (sureCount[p] + leftInProgramTier[end - 1] > capacity[p]) return;
      sureCount[p] += leftInProgramTier[end - 1];
      sureEnd[p] = end;
      for (let at = start; at < end; at++) {
        const pair = pairInSlot[at];
        if (dropped[pair]) continue;
        while (pairEnd[applicant[pair]] > applicantTierEnd[pair]) drop(--pairEnd[applicant[pair]]);
      }
    }
  }

  function trimBelowSoleBest(a: number): void {
    while (bestPair[a] < pairEnd[a] && dropped[bestPair[a]]) bestPair[a]++;
    const pair = bestPair[a];
    if (pair >= pairEnd[a] || isSoleBest[pair]) return;
    if (leftInApplicantTier[applicantTierEnd[pair] - 1] > 1) return;
    const p = program[pair];
    isSoleBest[pair] = 1;
    soleBestInTier[programTierEnd[slot[pair]] - 1]++;
    soleBestCount[p]++;
    while (soleBestCount[p] - soleBestInTier[slotEnd[p] - 1] >= capacity[p]) {
      soleBestCount[p] -= soleBestInTier[slotEnd[p] - 1];
      const start = programTierStart[slotEnd[p] - 1];
      while (slotEnd[p] > start) drop(pairInSlot[--slotEnd[p]]);
    }
  }

  while (pendingApplicants.length + pendingPrograms.length > 0) {
    for (const p of pendingPrograms.splice(0)) trimBelowSurePlaces(p);
    for (const a of pendingApplicants.splice(0)) trimBelowSoleBest(a);
  }
  return keepPairs(pairs, (pair) => !dropped[pair]);
}
