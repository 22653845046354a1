/** Many min-heaps of integers in one array. Heap `h` has room from `start[h]` to `start[h + 1]`. */
export class Heaps {
  readonly size: Int32Array;
  private readonly values: Int32Array;

  constructor(private readonly start: Int32Array) {
    this.size = new Int32Array(start.length - 1);
    this.values = new Int32Array(start[start.length - 1]);
  }

  /** The least value of a heap that is not empty. */
  peek(heap: number): number {
    return this.values[this.start[heap]];
  }

  push(heap: number, value: number): void {
    const { values } = this;
    const base = this.start[heap];
    let at = this.size[heap]++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (values[base + parent] <= value) break;
      values[base + at] = values[base + parent];
      at = parent;
    }
    values[base + at] = value;
  }

  pop(heap: number): number {
    const { values } = this;
    const base = this.start[heap];
    const size = --this.size[heap];
    const least = values[base];
    const value = values[base + size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && values[base + child + 1] < values[base + child]) child++;
      if (value <= values[base + child]) break;
      values[base + at] = values[base + child];
      at = child;
    }
    values[base + at] = value;
    return least;
  }
}

/** A list of integers with a known greatest length, which is emptied by setting `length` to 0. */
export class IntList {
  readonly values: Int32Array;
  length = 0;

  constructor(room: number) {
    this.values = new Int32Array(room);
  }

  push(value: number): void {
    this.values[this.length++] = value;
  }

  sort(): void {
    if (this.length > 1) this.values.subarray(0, this.length).sort();
  }
}
