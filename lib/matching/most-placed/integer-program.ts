import type { ModelData } from "highs";
import { NONE } from "../indexed-market";
import type { Seating } from "../ties/seating";

type Term = readonly [column: number, factor: number];

/**
 * The largest stable matching as an integer program, with the values that describe `stable`.
 * Column `i`, for each pair `i`, says whether the pair is matched. Running totals along each
 * list keep the model's size linear in the number of pairs.
 */
export function buildIntegerProgram(stable: Seating): { model: ModelData; start: number[] } {
  const { pairs } = stable;
  const { firstPair, applicantTierEnd } = pairs;
  const builder = new Builder();
  for (let pair = 0; pair < pairs.pairCount; pair++) {
    builder.addChoice(stable.held[pairs.applicant[pair]] === pair);
  }

  // By pair: the column that says whether its applicant does at least as well.
  const doesAsWell = new Int32Array(pairs.pairCount);
  for (let a = 0; a < pairs.applicantCount; a++) {
    let total = NONE;
    for (let tier = firstPair[a]; tier < firstPair[a + 1]; tier = applicantTierEnd[tier]) {
      const members = Array.from({ length: applicantTierEnd[tier] - tier }, (_, i) => tier + i);
      total = builder.addTotal(total, members, 1);
      doesAsWell.fill(total, tier, applicantTierEnd[tier]);
    }
  }
  for (let p = 0; p < pairs.programCount; p++) addProgram(builder, stable, p, doesAsWell);
  return { model: builder.toModel(pairs.pairCount), start: builder.start };
}

/** At each tier, either the program is full by then or all of the tier do at least as well. */
function addProgram(builder: Builder, { pairs }: Seating, p: number, doesAsWell: Int32Array): void {
  const { firstSlot, programTierEnd, pairInSlot } = pairs;
  const seats = pairs.capacity[p];
  let load = NONE;
  let isFull = NONE;
  for (let tier = firstSlot[p]; tier < firstSlot[p + 1]; tier = programTierEnd[tier]) {
    const members = [...pairInSlot.subarray(tier, programTierEnd[tier])];
    const wasFull = isFull;
    load = builder.addTotal(load, members, seats);
    isFull = seats === 1 ? load : builder.addChoice(builder.start[load] === seats);
    for (const pair of members) builder.addRow(1, Infinity, [isFull, 1], [doesAsWell[pair], 1]);
    if (seats === 1) continue;
    builder.addRow(0, Infinity, [load, 1], [isFull, -seats]);
    if (wasFull === NONE) continue;
    // Implied for whole numbers, but these tighten the relaxation a great deal.
    builder.addRow(0, Infinity, [isFull, 1], [wasFull, -1]);
    for (const pair of members) builder.addRow(-Infinity, 1, [pair, 1], [wasFull, 1]);
  }
}

class Builder {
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

  /** A column that equals `previous`, unless that is `NONE`, plus the members. */
  addTotal(previous: number, members: readonly number[], most: number): number {
    const parts = previous === NONE ? members : [previous, ...members];
    this.colUpper.push(most);
    this.isInteger.push(0);
    const total = this.start.push(parts.reduce((sum, part) => sum + this.start[part], 0)) - 1;
    for (const part of parts) {
      this.indices.push(part);
      this.values.push(1);
    }
    this.addRow(0, 0, [total, -1]);
    return total;
  }

  addRow(lower: number, upper: number, ...terms: readonly Term[]): void {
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
