import type { IndexedMarket } from "../indexed-market";

/**
 * The seats that each program could fill: its own and those passed to it. They follow from how many
 * each program holds, so no solver's word is taken for them.
 */
export function countSeatsOnOffer(
  { capacity, revertsTo }: IndexedMarket,
  held: Int32Array,
): Float64Array {
  const seats = capacity.slice();
  const donorsLeft = new Int32Array(seats.length);
  for (const receiver of revertsTo.values()) donorsLeft[receiver]++;
  const ready = [...revertsTo.keys()].filter((donor) => donorsLeft[donor] === 0);
  for (const donor of ready) {
    const receiver = revertsTo.get(donor);
    if (receiver === undefined) continue;
    seats[receiver] += Math.max(0, seats[donor] - held[donor]);
    if (--donorsLeft[receiver] === 0) ready.push(receiver);
  }
  return seats;
}

export interface SeatMoves {
  /** Unfilled seats that reversions passed on: one entry for each donor that passed any. */
  readonly movedSeats?: readonly {
    readonly from: string;
    readonly to: string;
    readonly seats: number;
  }[];
  /** The final capacity of each program whose capacity those moves changed. */
  readonly capacities?: readonly { readonly program: string; readonly capacity: number }[];
}

/** In order of ids. Empty for a market without reversions. */
export function listSeatMoves(
  { programs: { ids }, capacity, revertsTo }: IndexedMarket,
  held: Int32Array,
  seats: Float64Array,
): SeatMoves {
  if (revertsTo.size === 0) return {};
  const byId = [...ids.keys()].sort((a, b) => (ids[a] < ids[b] ? -1 : 1));
  return {
    movedSeats: byId.flatMap((donor) => {
      const receiver = revertsTo.get(donor);
      if (receiver === undefined || seats[donor] <= held[donor]) return [];
      return { from: ids[donor], to: ids[receiver], seats: seats[donor] - held[donor] };
    }),
    capacities: byId.flatMap((program) => {
      const kept = Math.min(seats[program], revertsTo.has(program) ? held[program] : Infinity);
      return kept === capacity[program] ? [] : { program: ids[program], capacity: kept };
    }),
  };
}
