import { doubled } from "../lists-builder";

/**
 * All that choices remember, as numbers in one array, so that a trial can be taken back whatever
 * the rule. The first cells say which slots are held. A heap is its size and then its slots, with
 * the worst on top.
 */
export class Holdings {
  /** Slots that choices have let go of since the trial began. */
  readonly dropped: number[] = [];
  private cells: Int32Array;
  private cellCount: number;
  /** Each cell that the trial has written, and what it held before. */
  private journal: Int32Array = new Int32Array(1024);
  private journalLength = 0;

  constructor(slotCount: number) {
    this.cellCount = slotCount;
    this.cells = new Int32Array(2 * slotCount + 16);
  }

  /** The address of the first of some new cells, which hold 0. */
  allocate(count: number): number {
    this.cellCount += count;
    while (this.cells.length < this.cellCount) this.cells = doubled(this.cells);
    return this.cellCount - count;
  }

  allocateHeap(room: number): number {
    return this.allocate(1 + room);
  }

  clear(): void {
    this.cells.fill(0, 0, this.cellCount);
  }

  startTrial(): void {
    this.journalLength = this.dropped.length = 0;
  }

  undoTrial(): void {
    const { cells, journal } = this;
    for (let at = this.journalLength - 2; at >= 0; at -= 2) cells[journal[at]] = journal[at + 1];
    this.startTrial();
  }

  get(cell: number): number {
    return this.cells[cell];
  }

  set(cell: number, value: number): void {
    if (this.journalLength === this.journal.length) this.journal = doubled(this.journal);
    this.journal[this.journalLength++] = cell;
    this.journal[this.journalLength++] = this.cells[cell];
    this.cells[cell] = value;
  }

  change(cell: number, by: number): void {
    this.set(cell, this.cells[cell] + by);
  }

  isHeld(slot: number): boolean {
    return this.cells[slot] === 1;
  }

  hold(slot: number): void {
    this.set(slot, 1);
  }

  drop(slot: number): void {
    this.set(slot, 0);
    this.dropped.push(slot);
  }

  size(heap: number): number {
    return this.cells[heap];
  }

  /** Of a heap that is not empty. */
  worst(heap: number): number {
    return this.cells[heap + 1];
  }

  push(heap: number, slot: number): void {
    const { cells } = this;
    this.change(heap, 1);
    let at = cells[heap];
    for (; at > 1 && cells[heap + (at >> 1)] < slot; at >>= 1) {
      this.set(heap + at, cells[heap + (at >> 1)]);
    }
    this.set(heap + at, slot);
  }

  popWorst(heap: number): number {
    const { cells } = this;
    const worst = cells[heap + 1];
    const last = cells[heap + cells[heap]];
    this.change(heap, -1);
    let at = 1;
    for (let child = 2; child <= cells[heap]; child = 2 * at) {
      if (child < cells[heap] && cells[heap + child + 1] > cells[heap + child]) child++;
      if (last > cells[heap + child]) break;
      this.set(heap + at, cells[heap + child]);
      at = child;
    }
    this.set(heap + at, last);
    return worst;
  }
}
