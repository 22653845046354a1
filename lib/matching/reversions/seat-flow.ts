import { type IndexedMarket, NONE } from "../indexed-market";
import { inverse, type PairGraph } from "../pair-graph";
import type { Matching } from "../solver";

/** How unfilled seats travel, in a pair graph's numbering. */
export class SeatFlow {
  /** Each program's own seats. Two more than there are applicants are as good as any number. */
  readonly own: Float64Array;
  readonly receiver: Int32Array;
  /** Each donor comes after all that pass seats to it. */
  readonly donors: readonly number[];

  constructor(
    market: IndexedMarket,
    private readonly graph: PairGraph,
  ) {
    const { marketProgram, applicantCount } = graph;
    const graphProgram = inverse(marketProgram);
    this.own = Float64Array.from(marketProgram, (row) =>
      Math.min(market.capacity[row], applicantCount + 2),
    );
    this.receiver = marketProgram.map(
      (row) => graphProgram[market.revertsTo.get(row) ?? NONE] ?? NONE,
    );

    const waitsFor = new Int32Array(graph.programCount);
    for (const receiver of this.receiver) if (receiver !== NONE) waitsFor[receiver]++;
    const order = [...waitsFor.keys()].filter((program) => waitsFor[program] === 0);
    for (const program of order) {
      const receiver = this.receiver[program];
      if (receiver !== NONE && --waitsFor[receiver] === 0) order.push(receiver);
    }
    this.donors = order.filter((program) => this.receiver[program] !== NONE);
  }

  countHeld(matching: Matching): Int32Array {
    const held = new Int32Array(this.own.length);
    for (const pair of matching) if (pair !== NONE) held[this.graph.pairProgram[pair]]++;
    return held;
  }

  /** Own and received seats when programs hold this many. With nobody held, the most possible. */
  seatsGiven(held: Int32Array = new Int32Array(this.own.length)): Float64Array {
    const seats = this.own.slice();
    for (const donor of this.donors) {
      seats[this.receiver[donor]] += Math.max(0, seats[donor] - held[donor]);
    }
    return seats;
  }

  /** The graph as a solver that knows nothing of reversions should see it. */
  graphWith(seats: Float64Array): PairGraph {
    const { graph } = this;
    return { ...graph, capacity: Int32Array.from(seats, (n) => Math.min(n, graph.applicantCount)) };
  }

  reaches(donor: number, program: number): boolean {
    for (let at = this.receiver[donor]; at !== NONE; at = this.receiver[at]) {
      if (at === program) return true;
    }
    return false;
  }
}
