import { check, type CheckOptions, type Fault, type Verdict } from "../checker/check";
import type { IndexedMarket } from "../indexed-market";
import type { TieBreaks } from "../lottery/tie-breaks";
import { quote } from "../market-error";
import { holderOrderOf } from "./wave-order";
import { type Allocation, NO_WAVES } from "./wave-record";
import { findWhatIsLeft } from "./what-is-left";

/** Judges a wave's result among those who are left in it, and against the answers that it carries. */
export function checkWave(
  market: IndexedMarket,
  allocation: Omit<Allocation, "seed">,
  { stability, limit, ties }: CheckOptions & { ties?: TieBreaks } = {},
): Verdict {
  const { assignments, wave = NO_WAVES } = allocation;
  // Unknown ids are for the checker to report.
  const [applicants, programs] = [new Set(market.applicants.ids), new Set(market.programs.ids)];
  const known = assignments.filter(
    (each) => applicants.has(each.applicant) && programs.has(each.program ?? ""),
  );
  const left = findWhatIsLeft(market, { ...allocation, assignments: known });
  const byHand = new Set(wave.placedByHand.map(({ applicant }) => applicant));
  const inWaves = assignments.map((each) =>
    byHand.has(each.applicant) ? { ...each, program: null } : each,
  );
  const drawOrder = ties && holderOrderOf(left, ties);
  const options = { stability, limit, drawOrder, closed: left.closed };
  const verdict = check(left.market, inWaves, options, findBrokenPromises(allocation));
  return { ...verdict, placed: verdict.placed + byHand.size };
}

function findBrokenPromises({ assignments, wave = NO_WAVES }: Omit<Allocation, "seed">): Fault[] {
  const places = new Map(assignments.map(({ applicant, program }) => [applicant, program]));
  const byHand = new Set(wave.placedByHand.map(({ applicant }) => applicant));
  const causes = [
    ...wave.answers.map(({ applicant, answer, program }) => {
      if (answer === "decline")
        return places.get(applicant) && `${quote(applicant)} declined, but has a place`;
      const isMoved = answer === "accept" && places.get(applicant) !== program;
      return isMoved && `${quote(applicant)} accepted ${quote(program)}, but is not there`;
    }),
    ...wave.placedByHand.map(
      ({ applicant, program }) =>
        places.get(applicant) !== program &&
        `${quote(applicant)} was placed at ${quote(program)} by hand, but is not there`,
    ),
    ...wave.released.map(
      ({ applicant, program }) =>
        places.get(applicant) === program &&
        !byHand.has(applicant) &&
        `${quote(applicant)} was released from ${quote(program)}, but is there`,
    ),
  ];
  return causes
    .filter(Boolean)
    .map((cause) => ({ kind: "against-record", message: `Applicant ${cause}.` }));
}
