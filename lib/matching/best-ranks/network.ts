import { NONE } from "../indexed-market";
import { identity, type PairGraph } from "../pair-graph";

/** The programs, in the pair graph's numbering, and then the groups. */
export interface Limits {
  readonly capacity: Int32Array;
  /** The innermost group around each, or `NONE`. */
  readonly parent: Int32Array;
  /** For programs only. */
  readonly minimum: Int32Array;
}

/**
 * Each applicant sends one unit to a sink: through a program and the groups around it, or straight
 * there if unplaced. Nodes are the applicants, the limits and the sink. Arcs are each applicant's
 * options, best first and ending with "unplaced", and then one out of each limit.
 *
 * Arc `a` is travelled forwards as edge `2a`, and backwards, undoing flow, as edge `2a + 1`.
 */
export class Network {
  readonly nodeCount: number;
  /** Applicant `a` owns arcs `optionStart[a]` to `optionStart[a + 1]`. */
  readonly optionStart: Int32Array;
  /** By option. */
  readonly tier: Int32Array;
  /** The tier of being unplaced, which follows all the others. */
  readonly unplacedTier: number;
  /** By edge: where it leads, and how much more it can carry. */
  readonly head: Int32Array;
  readonly room: Int32Array;
  /** By node: what has come in and not gone out. All zero once the flow is an allocation. */
  readonly excess: Int32Array;
  /** The arcs whose flow may still change without harming a goal that has been met. */
  live: Int32Array;

  /** A program that `runs` gets at least its minimum, and any other nobody. */
  constructor(
    readonly graph: PairGraph,
    { capacity, parent, minimum }: Limits,
    runs: (program: number) => boolean = () => true,
  ) {
    const { applicantCount, programCount, pairStart, pairProgram, applicantTier } = graph;
    const sink = applicantCount + capacity.length;
    const optionCount = pairProgram.length + applicantCount;
    this.nodeCount = sink + 1;
    this.optionStart = pairStart.map((pair, applicant) => pair + applicant);
    this.unplacedTier = applicantTier.reduce((last, tier) => Math.max(last, tier), 0) + 1;
    this.tier = new Int32Array(optionCount).fill(this.unplacedTier);
    this.live = identity(optionCount + capacity.length);
    this.head = new Int32Array(2 * this.live.length);
    this.room = new Int32Array(2 * this.live.length);
    this.excess = new Int32Array(this.nodeCount).fill(1, 0, applicantCount);
    this.excess[sink] = -applicantCount;

    let arc = 0;
    const add = (from: number, to: number, room: number): void => {
      this.head[2 * arc] = to;
      this.head[2 * arc + 1] = from;
      this.room[2 * arc++] = room;
    };
    for (let applicant = 0; applicant < applicantCount; applicant++) {
      for (let pair = pairStart[applicant]; pair < pairStart[applicant + 1]; pair++) {
        this.tier[arc] = applicantTier[pair];
        add(applicant, applicantCount + pairProgram[pair], 1);
      }
      add(applicant, sink, 1);
    }
    capacity.forEach((seats, limit) => {
      const isProgram = limit < programCount;
      const [least, most] = !isProgram
        ? [0, seats]
        : runs(limit)
          ? [minimum[limit], seats]
          : [0, 0];
      const [from, to] = [limit, parent[limit] === NONE ? capacity.length : parent[limit]];
      // The minimum flows from the start, and there is no room to send it back.
      add(applicantCount + from, applicantCount + to, most - least);
      this.excess[applicantCount + from] -= least;
      this.excess[applicantCount + to] += least;
    });
  }

  push(edge: number, amount: number): void {
    this.room[edge] -= amount;
    this.room[edge ^ 1] += amount;
    this.excess[this.head[edge]] += amount;
    this.excess[this.head[edge ^ 1]] -= amount;
  }

  /** The arc that carries the applicant. */
  optionOf(applicant: number): number {
    let arc = this.optionStart[applicant];
    while (this.room[2 * arc + 1] === 0) arc++;
    return arc;
  }

  /** `NONE` for being unplaced. */
  programOf(option: number): number {
    const isPlaced = this.tier[option] < this.unplacedTier;
    return isPlaced ? this.head[2 * option] - this.graph.applicantCount : NONE;
  }

  /** How many are in each tier, the unplaced last. */
  profile(): Int32Array {
    const counts = new Int32Array(this.unplacedTier + 1);
    for (let applicant = 0; applicant < this.graph.applicantCount; applicant++) {
      counts[this.tier[this.optionOf(applicant)]]++;
    }
    return counts;
  }
}

/** Node `n` is left by `edges[start[n]]` to `edges[start[n + 1]]`, whether they have room or not. */
export interface Links {
  readonly start: Int32Array;
  readonly edges: Int32Array;
}

export function link({ head, nodeCount }: Network, arcs: Int32Array): Links {
  const start = new Int32Array(nodeCount + 1);
  for (let at = 0; at < arcs.length; at++) {
    start[head[2 * arcs[at]]]++;
    start[head[2 * arcs[at] + 1]]++;
  }
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const edges = new Int32Array(2 * arcs.length);
  for (let at = arcs.length - 1; at >= 0; at--) {
    const edge = 2 * arcs[at];
    edges[--start[head[edge + 1]]] = edge;
    edges[--start[head[edge]]] = edge + 1;
  }
  return { start, edges };
}
