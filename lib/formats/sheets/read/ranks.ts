import { type Lists, NONE } from "@/lib/matching/indexed-market";
import { bucketStarts } from "@/lib/matching/mutual-ranks";
import { Allowance, LOCAL_LIMITS } from "../limits";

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
    // Lists in single cells can hold more ranks than the files have cells.
    new Allowance(LOCAL_LIMITS).check("cells", this.size);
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
   * again keeps its best place. `values` has each entry's. The ranks are used up.
   */
  toLists(
    rankers: number,
    choices: number,
    onRepeat: (ranker: number, choice: number, row: number, keptRow: number) => void,
    keeps?: RankFilter,
  ): Lists & { values: Float64Array } {
    const start = bucketStarts(this.ranker.subarray(0, this.size), rankers);
    if (!isRising(this.ranker, 0, this.size)) this.group(start.slice());
    // The lists are written over the ranks, of which there are gigabytes in the largest markets.
    const { choice, value, row, ranker: tier } = this;
    Object.assign(this, new Ranks());
    const entryOf = new Int32Array(choices).fill(NONE);
    const addList = (owner: number, from: number, to: number): number => {
      if (!isRising(value, from, to)) sortByValue(value, [choice, row], from, to);
      const first = start[owner];
      let count = first;
      for (let at = from, level = -1; at < to; at++) {
        const member = choice[at];
        if (entryOf[member] >= first) onRepeat(owner, member, row[at], row[entryOf[member]]);
        else if (!keeps || keeps(owner, member, value[at])) {
          if (count === first || value[at] !== value[count - 1]) level++;
          entryOf[member] = count;
          choice[count] = member;
          value[count] = value[at];
          row[count] = row[at];
          tier[count++] = level;
        }
      }
      return count;
    };
    for (let owner = 0, from = 0; owner < rankers; owner++) {
      const to = start[owner + 1];
      start[owner + 1] = addList(owner, from, to);
      from = to;
    }
    const count = start[rankers];
    return {
      start,
      choice: choice.subarray(0, count),
      tier: tier.subarray(0, count),
      values: value,
    };
  }

  /** Puts each ranker's ranks together, in the order in which they came. */
  private group(next: Int32Array): void {
    const { ranker: place, choice, value, row, size } = this;
    for (let rank = 0; rank < size; rank++) place[rank] = next[place[rank]]++;
    this.value = moved(value, place, new Float64Array(size));
    this.row = moved(row, place, new Int32Array(value.buffer, 0, size));
    this.choice = moved(choice, place, row.subarray(0, size));
  }
}

export type RankFilter = (ranker: number, choice: number, value: number) => boolean;

type Numbers = Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

function moved<Values extends Numbers>(from: Values, place: Int32Array, to: Values): Values {
  for (let at = 0; at < to.length; at++) to[place[at]] = from[at];
  return to;
}

function isRising(values: Numbers, from: number, to: number): boolean {
  for (let at = from + 1; at < to; at++) if (values[at - 1] > values[at]) return false;
  return true;
}

function sortByValue(value: Numbers, others: readonly Numbers[], from: number, to: number): void {
  const order: number[] = [];
  for (let at = from; at < to; at++) order.push(at);
  order.sort((a, b) => value[a] - value[b]);
  for (const values of [value, ...others])
    values.set(
      order.map((at) => values[at]),
      from,
    );
}
