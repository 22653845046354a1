import type { Lists } from "./indexed-market";

/** Collects one side's rankings, one list after another, without knowing their size in advance. */
export class ListsBuilder {
  private readonly start = [0];
  private choice: Int32Array;
  private tier: Int32Array;
  private size = 0;
  private currentTier = 0;
  private tierStart = 0;
  /** A bit for each choice in the current list: compact enough to stay in the cache. */
  private readonly taken: Int32Array;

  constructor(choiceCount: number, expectedEntries = 1024) {
    this.choice = new Int32Array(expectedEntries + 1);
    this.tier = new Int32Array(expectedEntries + 1);
    this.taken = new Int32Array((choiceCount >> 5) + 1);
  }

  /** Returns false, and adds nothing, if the current list already has that choice. */
  add(choice: number): boolean {
    const bit = 1 << (choice & 31);
    if (this.taken[choice >> 5] & bit) return false;
    this.taken[choice >> 5] |= bit;
    if (this.size === this.choice.length) {
      this.choice = doubled(this.choice);
      this.tier = doubled(this.tier);
    }
    this.choice[this.size] = choice;
    this.tier[this.size++] = this.currentTier;
    return true;
  }

  endTier(): void {
    if (this.size > this.tierStart) this.currentTier++;
    this.tierStart = this.size;
  }

  endList(): void {
    this.restartAt(this.size);
    this.start.push(this.size);
  }

  /** Drops what has been added to the current list. */
  clearList(): void {
    this.restartAt(this.start[this.start.length - 1]);
  }

  finish(): Lists {
    return {
      start: new Int32Array(this.start),
      choice: this.choice.subarray(0, this.size),
      tier: this.tier.subarray(0, this.size),
    };
  }

  private restartAt(size: number): void {
    for (let entry = this.start[this.start.length - 1]; entry < this.size; entry++) {
      this.taken[this.choice[entry] >> 5] = 0;
    }
    this.size = this.tierStart = size;
    this.currentTier = 0;
  }
}

export function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return larger;
}
