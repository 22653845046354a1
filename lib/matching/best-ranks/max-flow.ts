import type { Links, Network } from "./network";

/**
 * Moves as much excess as the links allow to nodes that lack some, by Goldberg and Tarjan's
 * push-relabel method. What cannot get there stays wherever it has come to.
 */
export function drainExcess(network: Network, links: Links): void {
  const { head, room, excess, nodeCount } = network;
  const { start, edges } = links;
  // Each node with excess waits in this ring once.
  const waiting = new Int32Array(nodeCount + 1);

  for (;;) {
    const steps = countStepsToShortage(network, links);
    const next = start.slice();
    let [first, last] = [0, 0];
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] > 0 && steps[node] < nodeCount) waiting[last++] = node;
    }
    if (last === 0) return;

    // The counts of steps go stale, and are taken afresh after about as much work as that costs.
    for (let work = nodeCount + edges.length / 2; first !== last && work > 0;) {
      const node = waiting[first];
      first = first === nodeCount ? 0 : first + 1;
      while (excess[node] > 0 && steps[node] < nodeCount) {
        if (next[node] === start[node + 1]) {
          let fewest = nodeCount;
          for (let at = start[node]; at < start[node + 1]; at++) {
            if (room[edges[at]] > 0) fewest = Math.min(fewest, steps[head[edges[at]]]);
          }
          steps[node] = fewest + 1;
          next[node] = start[node];
          work -= start[node + 1] - start[node] + 1;
          continue;
        }
        const edge = edges[next[node]];
        const to = head[edge];
        if (room[edge] === 0 || steps[to] !== steps[node] - 1) {
          next[node]++;
          continue;
        }
        const isWaiting = excess[to] > 0;
        network.push(edge, Math.min(excess[node], room[edge]));
        if (isWaiting || excess[to] <= 0) continue;
        waiting[last] = to;
        last = last === nodeCount ? 0 : last + 1;
      }
    }
  }
}

/** The number of nodes stands for "no way". */
function countStepsToShortage(
  { head, room, excess, nodeCount }: Network,
  { start, edges }: Links,
): Int32Array {
  const steps = new Int32Array(nodeCount).fill(nodeCount);
  const queue = new Int32Array(nodeCount);
  let length = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (excess[node] < 0) steps[(queue[length++] = node)] = 0;
  }
  for (let place = 0; place < length; place++) {
    const node = queue[place];
    for (let at = start[node]; at < start[node + 1]; at++) {
      const from = head[edges[at]];
      if (room[edges[at] ^ 1] === 0 || steps[from] < nodeCount) continue;
      steps[from] = steps[node] + 1;
      queue[length++] = from;
    }
  }
  return steps;
}
