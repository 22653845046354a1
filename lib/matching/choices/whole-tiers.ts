import type { Choice, Chooser } from "./choice";

/** Holders who come and go a tier at a time. */
abstract class WholeTiers implements Choice {
  protected readonly holders: number;
  private readonly countByTier: number;

  constructor(
    protected readonly chooser: Chooser,
    protected readonly capacity: number,
  ) {
    const { holdings, from, to, tierOf } = chooser;
    this.holders = holdings.allocateHeap(to - from);
    this.countByTier = holdings.allocate(to > from ? tierOf(to - 1) + 1 : 0);
  }

  abstract wouldChoose(slot: number): boolean;

  add(slot: number): void {
    const { holdings, tierOf } = this.chooser;
    holdings.hold(slot);
    holdings.push(this.holders, slot);
    holdings.change(this.countByTier + tierOf(slot), 1);
    const tier = this.lastTier();
    const tied = holdings.get(this.countByTier + tier);
    if (!this.givesUp(tier, holdings.size(this.holders) - tied, tied)) return;
    for (let left = tied; left > 0; left--) holdings.drop(holdings.popWorst(this.holders));
    holdings.set(this.countByTier + tier, 0);
  }

  /** Whether the last tier must go, with so many holders ahead of it and in it. */
  protected abstract givesUp(tier: number, ahead: number, tied: number): boolean;

  protected lastTier(): number {
    return this.chooser.tierOf(this.chooser.holdings.worst(this.holders));
  }
}

/** Keeps everyone who has fewer than the capacity strictly ahead. */
export class AdmitTies extends WholeTiers {
  wouldChoose(slot: number): boolean {
    const { holdings, tierOf } = this.chooser;
    if (holdings.size(this.holders) < this.capacity) return true;
    return this.capacity > 0 && tierOf(slot) <= this.lastTier();
  }

  protected givesUp(_tier: number, ahead: number): boolean {
    return ahead >= this.capacity;
  }
}

/**
 * A tier that does not fit goes whole, and neither it nor a worse one is taken again. That limit is
 * set while offers are made, and lasts because applicants without ties never decline an offer.
 */
export class RejectTies extends WholeTiers {
  /** Holds the best tier that did not fit plus one, or 0. */
  private readonly limit = this.chooser.holdings.allocate(1);

  wouldChoose(slot: number): boolean {
    const limit = this.chooser.holdings.get(this.limit);
    return limit === 0 || this.chooser.tierOf(slot) + 1 < limit;
  }

  protected givesUp(tier: number, ahead: number, tied: number): boolean {
    if (ahead + tied <= this.capacity) return false;
    this.chooser.holdings.set(this.limit, tier + 1);
    return true;
  }
}
