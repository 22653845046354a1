import { digestOf, Json } from "./digest";

/* Neighbours are hashed in pairs, level by level. A last node without a neighbour moves up as it is. */

/** Every node: the leaves, then each level above them. The last is the root. */
export function buildTree(leaves: readonly string[]): string[] {
  if (leaves.length === 0) return [digestOf("node")];
  const nodes = [...leaves];
  for (let from = 0, to = nodes.length; to - from > 1; from = to, to = nodes.length) {
    for (let at = from; at < to; at += 2) {
      // Digests need no escapes.
      nodes.push(
        at + 1 < to ? digestOf("node", new Json(`"${nodes[at]}","${nodes[at + 1]}"`)) : nodes[at],
      );
    }
  }
  return nodes;
}

interface Step {
  /** The neighbour's index among all of a tree's nodes. */
  readonly node: number;
  readonly isLeft: boolean;
}

/** The neighbours met on the way from a leaf to the root. */
export function stepsToRoot(leaf: number, leafCount: number): Step[] {
  const steps: Step[] = [];
  for (let from = 0, width = leafCount, at = leaf; width > 1; at >>= 1) {
    if ((at ^ 1) < width) steps.push({ node: from + (at ^ 1), isLeft: at % 2 === 1 });
    from += width;
    width = Math.ceil(width / 2);
  }
  return steps;
}

/** The root that a leaf and its neighbours lead to, or `null` if they do not fit such a tree. */
export function rootFrom(
  hash: string,
  leaf: number,
  leafCount: number,
  path: readonly string[],
): string | null {
  const steps = stepsToRoot(leaf, leafCount);
  if (leaf >= leafCount || steps.length !== path.length) return null;
  return steps.reduce(
    (below, { isLeft }, level) =>
      isLeft ? digestOf("node", path[level], below) : digestOf("node", below, path[level]),
    hash,
  );
}
