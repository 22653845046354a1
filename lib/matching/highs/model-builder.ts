import type { ModelData } from "highs";
import { NONE } from "../indexed-market";

export type Term = readonly [column: number, factor: number];

/** Collects an integer program for HiGHS, with a starting value for each column. */
export class ModelBuilder {
  readonly start: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly isInteger: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  addChoice(isTaken: boolean): number {
    this.colUpper.push(1);
    this.isInteger.push(1);
    return this.start.push(Number(isTaken)) - 1;
  }

  addAmount(most: number, start = 0): number {
    this.colUpper.push(most);
    this.isInteger.push(0);
    return this.start.push(start) - 1;
  }

  /** A column that equals `previous`, unless that is `NONE`, plus the members. */
  addTotal(previous: number, members: readonly number[], most: number): number {
    const parts = previous === NONE ? members : [previous, ...members];
    const total = this.addAmount(
      most,
      parts.reduce((sum, part) => sum + this.start[part], 0),
    );
    for (const part of parts) {
      this.indices.push(part);
      this.values.push(1);
    }
    this.addRow(0, 0, [total, -1]);
    return total;
  }

  addRow(lower: number, upper: number, ...terms: readonly Term[]): void {
    this.addSum(lower, upper, terms);
  }

  /** For more terms than a call can spread. */
  addSum(lower: number, upper: number, terms: readonly Term[]): void {
    for (const [column, factor] of terms) {
      this.indices.push(column);
      this.values.push(factor);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  /** Minimises the negated sum of the first columns. */
  toModel(countedColumns: number): ModelData {
    const { colUpper, rowLower, rowUpper, starts, indices, values } = this;
    const size = { numCols: colUpper.length, numRows: rowLower.length };
    return {
      ...size,
      colCost: new Float64Array(size.numCols).fill(-1, 0, countedColumns),
      colLower: new Float64Array(size.numCols),
      colUpper,
      rowLower,
      rowUpper,
      matrix: { ...size, format: "csr", starts, indices, values },
      integrality: Int32Array.from(this.isInteger),
    };
  }
}
