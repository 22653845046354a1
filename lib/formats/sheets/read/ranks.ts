import { type Lists, NONE } from "@/lib/matching/indexed-market";

/** One party's ranks in any order, in parallel arrays so that a rank costs no object. */
export class Ranks {
  size = 0;
  ranker = new Int32Array(1024);
  choice = new Int32Array(1024);
  /** The lowest is best, and equal ones tie. */
  value = new Float64Array(1024);
  /** The row that it came from, or `NONE`. */
  row = new Int32Array(1024);

  /** Room that is never written to costs nothing. */
  reserve(more: number): void {
    if (this.size + more <= this.value.length) return;
    const room = Math.max(this.size + more, 2 * this.size);
    const { ranker, choice, value, row, size } = this;
    (this.ranker = new Int32Array(room)).set(ranker.subarray(0, size));
    (this.choice = new Int32Array(room)).set(choice.subarray(0, size));
    (this.value = new Float64Array(room)).set(value.subarray(0, size));
    (this.row = new Int32Array(room)).set(row.subarray(0, size));
  }

  add(ranker: number, choice: number, value: number, row: number): void {
    if (this.size === this.value.length) this.reserve(1);
    const at = this.size++;
    this.ranker[at] = ranker;
    this.choice[at] = choice;
    this.value[at] = value;
    this.row[at] = row;
  }

  /**
   * Each ranker's list, best first, without the ranks that `keeps` turns down. A choice that comes
   * again keeps its best place. `sources` says which rank became each entry.
   */
  toLists(
    rankers: number,
    choices: number,
    onRepeat: (rank: number, kept: number) => void,
    keeps?: (rank: number) => boolean,
  ): Lists & { sources: Int32Array } {
    const { ranker, choice, value, size } = this;
    const ends = new Int32Array(rankers + 1);
    for (let rank = 0; rank < size; rank++) ends[ranker[rank] + 1]++;
    for (let at = 0; at < rankers; at++) ends[at + 1] += ends[at];
    // Moving each rank beside its ranker's others now saves fetching it from afar later.
    const [order, chosen, values] = [
      new Int32Array(size),
      new Int32Array(size),
      new Float64Array(size),
    ];
    for (let rank = 0; rank < size; rank++) {
      const at = ends[ranker[rank]]++;
      order[at] = rank;
      chosen[at] = choice[rank];
      values[at] = value[rank];
    }

    const start = new Int32Array(rankers + 1);
    const tier = new Int32Array(size);
    const entryOf = new Int32Array(choices).fill(NONE);
    const byValue = (a: number, b: number): number => value[a] - value[b] || a - b;
    let count = 0;
    for (let owner = 0, from = 0; owner < rankers; from = ends[owner++]) {
      const to = ends[owner];
      let sorted = from + 1;
      while (sorted < to && values[sorted - 1] <= values[sorted]) sorted++;
      if (sorted < to) order.subarray(from, to).sort(byValue);
      for (let at = from, level = -1, last = NaN; at < to; at++) {
        const rank = order[at];
        const member = sorted < to ? choice[rank] : chosen[at];
        const worth = sorted < to ? value[rank] : values[at];
        if (entryOf[member] >= start[owner]) onRepeat(rank, order[entryOf[member]]);
        else if (!keeps || keeps(rank)) {
          if (worth !== last) level++;
          last = worth;
          entryOf[member] = count;
          order[count] = rank;
          chosen[count] = member;
          tier[count++] = level;
        }
      }
      start[owner + 1] = count;
    }
    const [entries, tiers] = [chosen.subarray(0, count), tier.subarray(0, count)];
    return { start, choice: entries, tier: tiers, sources: order };
  }
}
