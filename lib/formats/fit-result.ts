import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { quote } from "@/lib/matching/market-error";
import type { Assignment } from "@/lib/matching/result";
import { countOf } from "@/lib/matching/counts";
import type { ClaimedResult } from "./read-result";
import { isNothing, withoutDecimals } from "./sheets/cells/numbers";

const UNPLACED =
  /^[(<[]?((un|not[ _-]?|non-?|no[ _]|did ?n[o'’]t (get )?|(was )?not )(place(d|ment)?|match(ed)?|assign(ed|ment)|allocat(ed|ion)|admitted|offer|program(me)?|project)|-1)[)>\]]?$/i;

/** Finds the id that some text stands for, after what a spreadsheet may have done to it. */
export function idFitterFor(ids: readonly string[]): (text: string) => string | undefined {
  const known = new Set(ids);
  return (text) =>
    known.has(text)
      ? text
      : [withoutDecimals(text), text.normalize("NFC"), text.normalize("NFD")].find((id) =>
          known.has(id),
        );
}

/**
 * Another solver's assignments in the market's own terms: `1.0` for `1`, `NA` for unplaced, and
 * only the placed listed. An id that the market has is never read as anything else.
 */
export function fitResult(
  { assignments, isComplete }: ClaimedResult,
  market: IndexedMarket,
  onWarning: (warning: string) => void,
): readonly Assignment[] {
  const [applicantOf, programOf] = [
    idFitterFor(market.applicants.ids),
    idFitterFor(market.programs.ids),
  ];
  const wordsForUnplaced = new Set<string>();
  const fitted = assignments.map(({ applicant, program }) => {
    const isWord =
      program !== null &&
      programOf(program) !== program &&
      (isNothing(program) || UNPLACED.test(program));
    if (isWord) wordsForUnplaced.add(program);
    return {
      applicant: applicantOf(applicant) ?? applicant,
      program: program === null || isWord ? null : (programOf(program) ?? program),
    };
  });
  for (const word of wordsForUnplaced)
    onWarning(`The program ${quote(word)} was read as unplaced.`);

  // A file that names some of the unplaced should name them all.
  if (isComplete || fitted.some(({ program }) => program === null)) return fitted;
  const listed = new Set(fitted.map(({ applicant }) => applicant));
  const absent = market.applicants.ids.filter((id) => !listed.has(id));
  if (absent.length > 0) {
    onWarning(
      `The result lists only the placed. It leaves out ${countOf(absent.length, "applicant")}, such as ${quote(absent[0])}, taken as unplaced.`,
    );
  }
  return fitted.concat(absent.map((applicant) => ({ applicant, program: null })));
}
