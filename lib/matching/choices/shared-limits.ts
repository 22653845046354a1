import type { Choice } from "./choice";
import type { Holdings } from "./holdings";

/** A program's capacity, or a group's. */
export interface Limit {
  readonly capacity: number;
  /** Addresses. The heap keeps a slot that was dropped elsewhere until it comes to the top. */
  readonly count: number;
  readonly holders: number;
}

export function makeLimit(holdings: Holdings, capacity: number, slotCount: number): Limit {
  return { capacity, count: holdings.allocate(1), holders: holdings.allocateHeap(slotCount) };
}

/** Goes down the group's order, and keeps a pair if its program and every group around have room. */
export class SharedLimits implements Choice {
  constructor(
    private readonly holdings: Holdings,
    /** For each program's line, from the first: the limits on it, innermost first. */
    private readonly limits: readonly (readonly Limit[])[],
    private readonly slotLine: Int32Array,
    private readonly firstLine: number,
  ) {}

  wouldChoose(slot: number): boolean {
    const full = this.findInnermostFull(slot);
    return !full || (full.capacity > 0 && slot < this.holdings.worst(full.holders));
  }

  add(slot: number): void {
    const { holdings } = this;
    const full = this.findInnermostFull(slot);
    if (full) this.drop(holdings.worst(full.holders));
    holdings.hold(slot);
    for (const { count, holders } of this.limitsOn(slot)) {
      holdings.change(count, 1);
      holdings.push(holders, slot);
    }
  }

  private drop(slot: number): void {
    const { holdings } = this;
    holdings.drop(slot);
    for (const { count, holders } of this.limitsOn(slot)) {
      holdings.change(count, -1);
      while (holdings.size(holders) > 0 && !holdings.isHeld(holdings.worst(holders))) {
        holdings.popWorst(holders);
      }
    }
  }

  private limitsOn(slot: number): readonly Limit[] {
    return this.limits[this.slotLine[slot] - this.firstLine];
  }

  private findInnermostFull(slot: number): Limit | undefined {
    for (const limit of this.limitsOn(slot)) {
      if (this.holdings.get(limit.count) >= limit.capacity) return limit;
    }
    return undefined;
  }
}
