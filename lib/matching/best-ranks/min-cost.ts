import type { ObjectiveName } from "../mechanisms";
import { type Goal, goalsOf } from "./goals";
import { drainExcess } from "./max-flow";
import { link, type Links, type Network } from "./network";

/**
 * Leaves an optimal flow in the network, and live arcs whose flows are exactly the optimal ones.
 * False if the minimums cannot be met.
 */
export async function optimise(
  network: Network,
  objective: ObjectiveName,
  pause: () => Promise<void>,
): Promise<boolean> {
  for (const goal of goalsOf(objective, network.unplacedTier, () => network.profile())) {
    if (!(await meet(network, goal, pause))) return false;
  }
  return true;
}

/**
 * The primal-dual method. Nodes have prices, under which no edge with room has a negative net cost,
 * and flow moves only where the net cost is zero. The other arcs then have the same flow in every
 * optimum (complementary slackness), so later goals do without them.
 */
async function meet(network: Network, goal: Goal, pause: () => Promise<void>): Promise<boolean> {
  const prices = new Prices(network, goal);
  let links: Links | undefined;
  let free = prices.freeArcs();
  for (let round = 0; network.excess.some((amount) => amount !== 0); round++) {
    if (round > 0) {
      links ??= link(network, network.live);
      if (!prices.update(links, round % 2)) return false;
      free = prices.freeArcs();
    }
    drainExcess(network, link(network, free));
    await pause();
  }
  network.live = free;
  return true;
}

class Prices {
  private readonly price: Float64Array;
  private readonly cost: Int32Array;

  /** Takes everyone out of an option that is not their cheapest, so that no net cost is negative. */
  constructor(
    private readonly network: Network,
    goal: Goal,
  ) {
    const { live, head, room, tier } = network;
    this.price = new Float64Array(network.nodeCount);
    this.cost = new Int32Array(head.length / 2);
    for (let at = 0, previous = -1; at < live.length && live[at] < tier.length; at++) {
      const arc = live[at];
      const applicant = head[2 * arc + 1];
      this.cost[arc] = goal[tier[arc]];
      // Options come best first, and no goal makes a better tier dearer.
      if (applicant !== previous) this.price[(previous = applicant)] = -this.cost[arc];
      else if (room[2 * arc + 1] > 0 && this.netCost(2 * arc) > 0) network.push(2 * arc + 1, 1);
    }
  }

  freeArcs(): Int32Array {
    const { live } = this.network;
    const free = new Int32Array(live.length);
    let length = 0;
    for (let at = 0; at < live.length; at++) {
      if (this.netCost(2 * live[at]) === 0) free[length++] = live[at];
    }
    return free.subarray(0, length);
  }

  /**
   * Dijkstra's search, with a bucket for each distance. Forwards it opens a free path to every
   * shortage, and backwards (1) from every excess. Either alone is slow on some markets. False if
   * one has no path at all.
   */
  update({ start, edges }: Links, backwards: number): boolean {
    const { head, room, excess, nodeCount } = this.network;
    const sign = backwards ? -1 : 1;
    const distance = new Float64Array(nodeCount).fill(Infinity);
    const buckets: number[][] = [[]];
    let unreached = 0;
    for (let node = 0; node < nodeCount; node++) {
      if (sign * excess[node] < 0) unreached++;
      if (sign * excess[node] > 0) buckets[(distance[node] = 0)].push(node);
    }
    let radius = -1;
    while (unreached > 0) {
      if (++radius === buckets.length) return false;
      for (const node of buckets[radius] ?? []) {
        if (distance[node] < radius) continue;
        if (sign * excess[node] < 0 && --unreached === 0) break;
        for (let at = start[node]; at < start[node + 1]; at++) {
          const edge = edges[at];
          if (room[edge ^ backwards] === 0) continue;
          const through = radius + this.netCost(edge ^ backwards);
          if (through >= distance[head[edge]]) continue;
          distance[head[edge]] = through;
          (buckets[through] ??= []).push(head[edge]);
        }
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      this.price[node] += sign * Math.min(distance[node], radius);
    }
    return true;
  }

  private netCost(edge: number): number {
    const { head } = this.network;
    const cost = this.cost[edge >> 1];
    return (edge & 1 ? -cost : cost) + this.price[head[edge ^ 1]] - this.price[head[edge]];
  }
}
