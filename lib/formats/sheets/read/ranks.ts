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
    const order = new Int32Array(size);
    for (let rank = 0; rank < size; rank++) order[ends[ranker[rank]]++] = rank;

    const start = new Int32Array(rankers + 1);
    const [chosen, tier] = [new Int32Array(size), new Int32Array(size)];
    const lastRank = new Int32Array(choices).fill(NONE);
    const byValue = (a: number, b: number): number => value[a] - value[b] || a - b;
    let count = 0;
    for (let owner = 0, from = 0; owner < rankers; from = ends[owner++]) {
      const to = ends[owner];
      let sorted = from + 1;
      while (sorted < to && value[order[sorted - 1]] <= value[order[sorted]]) sorted++;
      if (sorted < to) order.subarray(from, to).sort(byValue);
      for (let at = from, level = -1, last = NaN; at < to; at++) {
        const rank = order[at];
        const earlier = lastRank[choice[rank]];
        if (earlier !== NONE && ranker[earlier] === owner) {
          onRepeat(rank, earlier);
          continue;
        }
        lastRank[choice[rank]] = rank;
        if (keeps && !keeps(rank)) continue;
        if (value[rank] !== last) level++;
        last = value[rank];
        order[count] = rank;
        chosen[count] = choice[rank];
        tier[count++] = level;
      }
      start[owner + 1] = count;
    }
    const [entries, tiers] = [chosen.subarray(0, count), tier.subarray(0, count)];
    return { start, choice: entries, tier: tiers, sources: order };
  }
}
