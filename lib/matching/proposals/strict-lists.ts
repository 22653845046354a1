import { type IndexedMarket, type IndexedSide, NONE, type Placement } from "../indexed-market";
import { inverse } from "../pair-graph";

/**
 * Applicant-proposing Gale-Shapley, straight from a market without ties. There the order of
 * proposals changes nothing, so neither rounds nor a pair graph are needed; and a tier given is a
 * position in the program's list.
 */
export function matchStrictLists(market: IndexedMarket, tierGiven: Int32Array): Placement {
  const { start, choice } = market.applicants;
  const { start: listStart, choice: listed } = market.programs;
  const placement = new Int32Array(start.length - 1).fill(NONE);
  const nextEntry = start.slice();
  const isHeld = new Uint8Array(listed.length);
  const freeSeats = new Int32Array(
    market.capacity.map((seats) => Math.min(seats, placement.length)),
  );
  /** The last position that can still get a seat. Once full, that is the worst holder's. */
  const cutoff = freeSeats.map((seats, p) =>
    seats > 0 ? listStart[p + 1] - listStart[p] - 1 : NONE,
  );

  for (let newcomer = 0; newcomer < placement.length; newcomer++) {
    let applicant = newcomer;
    while (applicant !== NONE && nextEntry[applicant] < start[applicant + 1]) {
      const entry = nextEntry[applicant]++;
      const program = choice[entry];
      if (tierGiven[entry] === NONE || tierGiven[entry] > cutoff[program]) continue;
      const list = listStart[program];
      isHeld[list + tierGiven[entry]] = 1;
      placement[applicant] = program;
      if (freeSeats[program] > 0) {
        freeSeats[program]--;
        applicant = NONE;
      } else {
        applicant = listed[list + cutoff[program]--];
        placement[applicant] = NONE;
      }
      while (freeSeats[program] === 0 && !isHeld[list + cutoff[program]]) cutoff[program]--;
    }
  }
  return placement;
}

/** The same lists without ties. `order` is the lottery's, winner first. */
export function breakTies(side: IndexedSide, order: Int32Array): IndexedSide {
  const { start, tier } = side;
  const placeOf = inverse(order);
  const choice = side.choice.slice();
  const position = new Int32Array(choice.length);
  for (let ranker = 0; ranker + 1 < start.length; ranker++) {
    const end = start[ranker + 1];
    for (let from = start[ranker], to = from + 1; from < end; from = to++) {
      while (to < end && tier[to] === tier[from]) to++;
      for (let at = from; at < to; at++) position[at] = at - start[ranker];
      if (to - from === 1) continue;
      for (let at = from; at < to; at++) choice[at] = placeOf[choice[at]];
      choice.subarray(from, to).sort();
      for (let at = from; at < to; at++) choice[at] = order[choice[at]];
    }
  }
  return { ...side, choice, tier: position };
}
