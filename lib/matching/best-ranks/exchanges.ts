import { NONE } from "../indexed-market";
import { link, type Network } from "./network";

/** One end of a breadth-first search that advances an edge at a time. */
class Front {
  readonly queue: Int32Array;
  /** By node: the last search that came to it, and by which edge. */
  readonly seenIn: Int32Array;
  readonly via: Int32Array;
  length = 0;
  place = 0;
  at = 0;

  constructor(
    nodeCount: number,
    readonly backwards: number,
  ) {
    this.queue = new Int32Array(nodeCount);
    this.seenIn = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
  }

  visit(node: number, via: number, search: number): void {
    this.seenIn[node] = search;
    this.via[node] = via;
    this.queue[this.length++] = node;
  }
}

const EXHAUSTED = -2;
const EDGES_A_TURN = 16;

/**
 * Moves from one optimum to another, along cycles of live arcs.
 *
 * A search that fails has found a region which no cycle enters and leaves, and none ever will. It
 * works from both ends and stops with the smaller region, so failures cost little in all.
 */
export class Exchanges {
  private readonly start: Int32Array;
  private readonly end: Int32Array;
  private readonly edges: Int32Array;
  private readonly isLive: Uint8Array;
  private readonly region: Int32Array;
  private readonly fronts: readonly [Front, Front];
  private search = 0;

  constructor(private readonly network: Network) {
    const { nodeCount, live, head } = network;
    ({ start: this.start, edges: this.edges } = link(network, live));
    this.end = this.start.slice(1);
    this.isLive = new Uint8Array(head.length / 2);
    for (const arc of live) this.isLive[arc] = 1;
    this.region = new Int32Array(nodeCount);
    this.fronts = [new Front(nodeCount, 0), new Front(nodeCount, 1)];
  }

  /** Keeps the arc's flow as it is from now on. */
  fix(arc: number): void {
    this.isLive[arc] = 0;
  }

  /** Moves an applicant to this option, and others as needed, if some optimum allows it. */
  tryOption(arc: number): boolean {
    const { network, region, fronts } = this;
    const ends = [network.head[2 * arc], network.head[2 * arc + 1]];
    if (!this.isLive[arc] || region[ends[0]] !== region[ends[1]]) return false;
    this.search++;
    fronts.forEach((front, side) => {
      front.length = front.place = 0;
      front.at = this.start[ends[side]];
      front.visit(ends[side], NONE, this.search);
    });

    for (let side = 0; ; side ^= 1) {
      const meeting = this.advance(fronts[side], fronts[side ^ 1]);
      if (meeting === NONE) continue;
      if (meeting === EXHAUSTED) {
        const { queue, length } = fronts[side];
        for (let place = 0; place < length; place++) region[queue[place]] = this.search;
        return false;
      }
      for (const { via, backwards } of fronts) {
        for (let node = meeting; via[node] !== NONE; node = network.head[via[node] ^ 1]) {
          network.push(via[node] ^ backwards, 1);
        }
      }
      network.push(2 * arc, 1);
      return true;
    }
  }

  /** Gives the node at which the fronts meet, `EXHAUSTED`, or `NONE` when its turn is over. */
  private advance(front: Front, other: Front): number {
    const { start, end, edges, isLive, region, search } = this;
    const { head, room } = this.network;
    for (let turn = 0; turn < EDGES_A_TURN; turn++) {
      const node = front.queue[front.place];
      if (front.at === end[node]) {
        if (++front.place === front.length) return EXHAUSTED;
        front.at = start[front.queue[front.place]];
        continue;
      }
      const edge = edges[front.at];
      const to = head[edge];
      if (!isLive[edge >> 1] || region[to] !== region[node]) {
        // No later search has to step over it.
        edges[front.at] = edges[--end[node]];
        continue;
      }
      front.at++;
      if (room[edge ^ front.backwards] === 0 || front.seenIn[to] === search) continue;
      front.visit(to, edge, search);
      if (other.seenIn[to] === search) return to;
    }
    return NONE;
  }
}
