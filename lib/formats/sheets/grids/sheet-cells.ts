import type { Allowance } from "../limits";
import type { Cells } from "./grid";

const BLOCK = 3 << 14;

/** Gathers a sheet's cells, which may come in any order. Rows and columns count from 1. */
export class SheetCells {
  private readonly texts = [""];
  private readonly codes = new Map([["", 0]]);
  /** A row, a column and a code for each cell. */
  private readonly blocks: Int32Array[] = [];
  private used = BLOCK;
  private widths = new Int32Array(1024);
  private rowCount = 0;
  /** Cells are paid for a block at a time, and before room is made for the empty ones among them. */
  private unpaid = 0;

  constructor(private readonly allowance: Allowance) {}

  codeOf(text: string): number {
    const known = this.codes.get(text);
    if (known !== undefined) return known;
    this.allowance.spend("texts", 1);
    const own = detached(text);
    this.codes.set(own, this.texts.length);
    return this.texts.push(own) - 1;
  }

  put(row: number, column: number, code: number): void {
    if (code === 0) return;
    if (!(Number.isInteger(row) && row >= 1 && column >= 1)) throw new Error("No such cell.");
    if (row > this.rowCount) this.growTo(row);
    this.unpaid += Math.max(1, column - this.widths[row]);
    if (column > this.widths[row]) this.widths[row] = column;
    if (this.used === BLOCK) {
      this.pay();
      this.blocks.push(new Int32Array(BLOCK));
      this.used = 0;
    }
    const block = this.blocks[this.blocks.length - 1];
    block[this.used++] = row;
    block[this.used++] = column;
    block[this.used++] = code;
  }

  private growTo(row: number): void {
    this.allowance.spend("rows", row - this.rowCount);
    this.rowCount = row;
    if (row < this.widths.length) return;
    const widths = new Int32Array(2 * row);
    widths.set(this.widths);
    this.widths = widths;
  }

  private pay(): void {
    this.allowance.spend("cells", this.unpaid);
    this.unpaid = 0;
  }

  finish(): Cells {
    this.pay();
    const starts = new Int32Array(this.rowCount + 1);
    for (let row = 1; row <= this.rowCount; row++) starts[row] = starts[row - 1] + this.widths[row];
    const codes = new Int32Array(starts[this.rowCount]);
    for (const block of this.blocks)
      for (let at = 0; at < BLOCK && block[at] > 0; at += 3)
        codes[starts[block[at] - 1] + block[at + 1] - 1] = block[at + 2];
    return { texts: this.texts, codes, starts };
  }
}

/** A copy, since a slice would keep the whole chunk of XML around it in memory. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
