import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { quote } from "@/lib/matching/market-error";
import type { Assignment } from "@/lib/matching/result";
import { countOf } from "@/lib/matching/counts";
import type { ClaimedResult } from "./read-result";
import { isNothing, withoutDecimals } from "./sheets/cells/numbers";

const UNPLACED =
  /^[(<[]?((un|not[ _-]?|non-?|no[ _]|did ?n[o'’]t (get )?|(was )?not )(place(d|ment)?|match(ed)?|assign(ed|ment)|allocat(ed|ion)|admitted|offer|program(me)?|project)|-1)[)>\]]?$/i;

/**
 * Another solver's assignments in the market's own terms: `1.0` for `1`, `NA` for unplaced, and
 * only the placed listed. An id that the market has is never read as anything else.
 */
export function fitResult(
  { assignments, isComplete }: ClaimedResult,
  market: IndexedMarket,
  onWarning: (warning: string) => void,
): readonly Assignment[] {
  const [applicants, programs] = [new Set(market.applicants.ids), new Set(market.programs.ids)];
  const idIn = (ids: ReadonlySet<string>, text: string): string =>
    ids.has(text)
      ? text
      : ([withoutDecimals(text), text.normalize("NFC"), text.normalize("NFD")].find((id) =>
          ids.has(id),
        ) ?? text);
  const wordsForUnplaced = new Set<string>();
  const fitted = assignments.map(({ applicant, program }) => {
    const isWord =
      program !== null && !programs.has(program) && (isNothing(program) || UNPLACED.test(program));
    if (isWord) wordsForUnplaced.add(program);
    return {
      applicant: idIn(applicants, applicant),
      program: program === null || isWord ? null : idIn(programs, program),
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
