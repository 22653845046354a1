import { type IndexedMarket, NONE, type Placement } from "../indexed-market";
import type { Stability } from "../mechanisms";
import type { Pairing } from "../result";

/** What each side has now, as tiers of its own list. */
export interface Standing {
  readonly placement: Placement;
  readonly ownTier: Int32Array;
  /** The tier that a program would give up to take someone: -1 if it has no seats. */
  readonly worstTier: Int32Array;
}

/** A pair blocks when neither side would lose by it, and this many would strictly gain. */
const GAINS_TO_BLOCK: Record<Stability, number> = { weak: 2, strong: 1, super: 0 };

/** Takes time in proportion to the number of ranks. */
export function findBlockingPairs(
  market: IndexedMarket,
  standing: Standing,
  stability: Stability,
  limit: number,
): { listed: Pairing[]; count: number } {
  const { applicants, programs } = market;
  const { start, choice, tier } = applicants;
  const { placement, ownTier } = standing;
  const gainsToBlock = GAINS_TO_BLOCK[stability];
  const { latest, links } = findWillingPrograms(market, standing, gainsToBlock === 2);
  const willingToTake = new Int32Array(programs.ids.length).fill(NONE);
  const programGains = new Uint8Array(programs.ids.length);
  const listed: Pairing[] = [];
  let count = 0;

  for (let applicant = 0; applicant < placement.length; applicant++) {
    for (let link = latest[applicant]; link !== NONE; link = links[link + PREVIOUS]) {
      willingToTake[links[link + PROGRAM]] = applicant;
      programGains[links[link + PROGRAM]] = links[link + GAINS];
    }
    for (let entry = start[applicant]; entry < start[applicant + 1]; entry++) {
      if (tier[entry] > ownTier[applicant]) break;
      const program = choice[entry];
      if (willingToTake[program] !== applicant) continue;
      const gains = programGains[program] + (tier[entry] < ownTier[applicant] ? 1 : 0);
      if (gains >= gainsToBlock && count++ < limit) {
        listed.push({ applicant: applicants.ids[applicant], program: programs.ids[program] });
      }
    }
  }
  return { listed, count };
}

const PREVIOUS = 0;
const PROGRAM = 1;
const GAINS = 2;
const LINK_SIZE = 3;

/** For each applicant, a linked list of the other programs that would gain by taking them, or lose nothing. */
function findWillingPrograms(
  { programs }: IndexedMarket,
  { placement, worstTier }: Standing,
  mustGain: boolean,
): { latest: Int32Array; links: Int32Array } {
  const { start, choice, tier } = programs;
  const latest = new Int32Array(placement.length).fill(NONE);
  const links = new Int32Array(LINK_SIZE * choice.length);
  let link = 0;
  for (let program = 0; program < worstTier.length; program++) {
    for (let entry = start[program]; entry < start[program + 1]; entry++) {
      if (tier[entry] > worstTier[program] - (mustGain ? 1 : 0)) break;
      const applicant = choice[entry];
      if (placement[applicant] === program) continue;
      links[link + PREVIOUS] = latest[applicant];
      links[link + PROGRAM] = program;
      links[link + GAINS] = tier[entry] < worstTier[program] ? 1 : 0;
      latest[applicant] = link;
      link += LINK_SIZE;
    }
  }
  return { latest, links };
}
