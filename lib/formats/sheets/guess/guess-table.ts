import { isNumeric } from "../cells/numbers";
import type { Grid } from "../grids/grid";
import { PARTIES, type TableReading } from "../reading";
import { TABLE_ROLES } from "../roles";
import { addDetails, finishColumns, keyOf } from "./column-roles";
import { askAboutUnused } from "./doubts";
import { findHeader } from "./find-header";
import { findMatrix } from "./find-matrix";
import { guessMatrix } from "./guess-matrix";
import { findPair, guessPairs } from "./guess-pairs";
import { addScores, guessRows } from "./guess-rows";
import { mentions, partyInName } from "./headings";
import { partyColumn } from "./key-column";
import { type Context, type Draft, Look } from "./look";
import { orient, turned } from "./orient";
import { addGroups, addTraits, askAboutMinimum, guessGroups } from "./rule-columns";
import { withBestEnd } from "./values";

/** The headers that Tiermatch writes, which are headers whatever anyone is called. */
const STANDARD =
  /^(applicant,(program,tier|partner,program,partner_program,tier)|program,(applicant,tier|capacity(,.*)?)|applicant(,name.*|,email.*|,latitude.*|,traits)?)$/;

export function guessTable(grid: Grid, context: Context): TableReading {
  const isId = (text: string): boolean => PARTIES.some((party) => context.names[party].has(text));
  const told = context.findings.given(`header:${grid.source.name}`);
  const draft = shapeOf(new Look(grid, findHeader(grid, isId, told), context));
  if (TABLE_ROLES[draft.holds].of ?? /couples|staff/.test(draft.holds)) {
    if (draft.layout !== "pairs" && keyOf(draft, "applicant") !== undefined) addScores(draft);
    addDetails(draft);
    addGroups(draft);
    addTraits(draft);
    askAboutMinimum(draft);
    askAboutUnused(draft);
  }
  const { look, holds, layout, byNumber } = draft;
  const columns = finishColumns(draft).map((each, column) => withBestEnd(look, each, column));
  return {
    name: look.name,
    holds,
    layout,
    ...look.view.frame,
    ...(byNumber && { byNumber }),
    columns,
  };
}

/** An empty sheet, a page of notes, or a result that was saved beside its market. */
export function isLeftOut(grid: Grid, told: string | undefined): boolean {
  const { name } = grid.source;
  const [first] = grid.top(1);
  if (told || first === undefined) return told === "ignore" || first === undefined;
  const isResult =
    grid.row(first).join() === "applicant,program" &&
    mentions(name, /^(results?|match(es|ing)?|assignments?|out(put)?)$/);
  return isResult || /^(read ?me|instructions?|notes?|help|about|licen[cs]e)(\.\w+)?$/i.test(name);
}

function shapeOf(found: Look): Draft {
  const { holds } = found.context;
  const only = (role: Draft["holds"]): Draft => ({
    look: found,
    holds: role,
    layout: "rows",
    columns: new Map(),
  });
  if (holds === "groups" || holds === "group-rankings") return guessGroups(found, holds);
  if (holds === "applications") {
    const keys = PARTIES.map((party, at) => partyColumn(found, party) ?? found.columns[at]);
    const columns = new Map(PARTIES.map((role, at) => [keys[at], { role, key: true }]));
    return { look: found, holds, layout: "pairs", columns };
  }
  if (holds && !TABLE_ROLES[holds].of) return only(holds);
  if (found.columns.length === 0) return only("ignore");
  if (!holds && found.has("partner") && found.has("partner-program")) return only("couples");
  if (!holds && isStaff(found)) return only("staff");

  const { headings } = found.view;
  const isStandard =
    STANDARD.test(headings.join()) &&
    !(
      headings.length === 1 &&
      found.share(0, "program") > 0.5 &&
      !found.name.startsWith("applicants")
    );
  const look = isStandard && !found.given("lists") ? found : orient(found);
  if (holds && !TABLE_ROLES[holds].by) return guessRows(look);
  const matrix =
    isStandard && (headings.length < 4 || !look.sample(look.columns.slice(2)).some(isNumeric))
      ? undefined
      : findMatrix(look);
  if (matrix) {
    const draft = guessMatrix(look, matrix);
    return typeof draft === "string"
      ? guessRows(turned(look, !matrix.members.has(look.columns[0])), draft)
      : draft;
  }
  const pair = findPair(look);
  return pair ? guessPairs(look, pair) : guessRows(look);
}

function isStaff(look: Look): boolean {
  if (
    !look.has("email") ||
    look.has("capacity", "choice") ||
    partyColumn(look, "applicant") !== undefined
  )
    return false;
  const isNamed =
    look.has("staff-role") || mentions(look.name, /^(staff|contacts?|directors?|coordinators?)$/);
  return isNamed && partyInName(look.name) !== "applicant";
}
