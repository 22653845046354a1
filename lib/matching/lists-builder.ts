import type { Lists } from "./indexed-market";

/** Collects one side's rankings, one list after another, without knowing their size in advance. */
export class ListsBuilder {
  private readonly start = [0];
  private choice: Int32Array;
  private tier: Int32Array;
  private size = 0;
  private currentTier = 0;
  private tierStart = 0;

  /** Room that is reserved but never written to costs no memory, so a high guess is best. */
  constructor(expectedEntries = 1024) {
    this.choice = new Int32Array(expectedEntries + 1);
    this.tier = new Int32Array(expectedEntries + 1);
  }

  add(choice: number): void {
    if (this.size === this.choice.length) {
      this.choice = doubled(this.choice);
      this.tier = doubled(this.tier);
    }
    this.choice[this.size] = choice;
    this.tier[this.size++] = this.currentTier;
  }

  endTier(): void {
    if (this.size > this.tierStart) this.currentTier++;
    this.tierStart = this.size;
  }

  endList(): void {
    this.start.push(this.size);
    this.currentTier = 0;
    this.tierStart = this.size;
  }

  finish(): Lists {
    return {
      start: Int32Array.from(this.start),
      choice: this.choice.subarray(0, this.size),
      tier: this.tier.subarray(0, this.size),
    };
  }
}

export function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return larger;
}
