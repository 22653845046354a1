import type { ModelData } from "highs";
import { NONE } from "../indexed-market";
import { ModelBuilder } from "../highs/model-builder";
import type { Seating } from "../ties/seating";

/**
 * The largest stable matching as an integer program, with the values that describe `stable`.
 * Column `i`, for each pair `i`, says whether the pair is matched. Running totals along each
 * list keep the model's size linear in the number of pairs.
 */
export function buildIntegerProgram(stable: Seating): { model: ModelData; start: number[] } {
  const { pairs } = stable;
  const { firstPair, applicantTierEnd } = pairs;
  const builder = new ModelBuilder();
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
function addProgram(
  builder: ModelBuilder,
  { pairs }: Seating,
  p: number,
  doesAsWell: Int32Array,
): void {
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
