import { isNumeric, shareOf } from "../cells/numbers";
import type { Grid } from "../grids/grid";
import { viewOf } from "../grids/view";
import type { Known, TableReading } from "../reading";
import { COLUMN_ROLES, type TableRole } from "../roles";
import { GROUP, isCapacityWord, mentions, readHeading, SUPERVISOR } from "./headings";
import { hasCapacities } from "./whose";

type Guess = readonly [Grid, TableReading];

export function keysOf([grid, reading]: Guess): string[] {
  const key = reading.columns.findIndex(
    ({ key, role }) => key && COLUMN_ROLES[role].of === "program",
  );
  return key < 0 ? [] : viewOf(grid, reading).sample(key);
}

/** The ids and names in a table of shared limits. */
export function groupNames([grid, reading]: Guess): Set<string> {
  if (reading.holds !== "groups") return new Set();
  const view = viewOf(grid, reading);
  const columns = view.columns.filter((at) => /^group(-name)?$/.test(reading.columns[at].role));
  return new Set(view.distinct(columns).map((code) => grid.texts[code].normalize()));
}

const headingsOf = ([, { columns }]: Guess): string[] => columns.map(({ heading }) => heading);
const meaningsOf = (guess: Guess): unknown[] =>
  headingsOf(guess).map((text) => readHeading(text).field);

/** The tables that hold groups' limits or lists, which a first guess takes for programs'. */
export function findGroupTables(guesses: readonly Guess[], known?: Known): Map<Grid, TableRole> {
  const found = new Map<Grid, TableRole>();
  for (const guess of guesses) if (isGroups(guess, guesses, known)) found.set(guess[0], "groups");
  const hasLimits =
    found.size > 0 ||
    guesses.some(([, { columns }]) => columns.some(({ role }) => role === "group-limit"));
  for (const guess of guesses) {
    const [first, ...rest] = headingsOf(guess);
    const isList =
      mentions(first ?? "", GROUP) &&
      rest.some((text) => readHeading(text).party === "applicant") &&
      meaningsOf(guess).some((field) => /^(rank|score|value)$/.test(`${field}`));
    if (isList && (hasLimits || (known && /^group-rankings/.test(guess[1].name))))
      found.set(guess[0], "group-rankings");
  }
  return found;
}

/** Limits on something that another list of programs has a column for are not more programs. */
function isGroups(guess: Guess, guesses: readonly Guess[], known?: Known): boolean {
  const [grid, reading] = guess;
  const headings = headingsOf(guess);
  if (/^group,capacity,program$/.test(headings.join()) && /^groups/.test(reading.name)) return true;
  const isLimit =
    reading.columns.some(({ role }) => role === "capacity" || role === "group-limit") ||
    meaningsOf(guess).includes("group-limit") ||
    (mentions(headings[0] ?? "", GROUP) && mentions(headings.join(), { test: isCapacityWord }));
  if (!isLimit || reading.layout !== "rows") return false;
  const own = keysOf(guess);
  const keys = new Set(own.length > 0 ? own : viewOf(grid, reading).sample(0));
  const title = reading.columns.find(({ key }) => key)?.heading ?? headings[0];
  const isAmong = (names: Iterable<string | undefined>): boolean => {
    const all = new Set(names);
    return shareOf([...keys], (key) => all.has(key)) > 0.5;
  };
  if (known && isAmong(known.institutions))
    return !isAmong(known.programs.flatMap(({ id, name }) => [id, name]));
  return guesses.some(([other, list]) => {
    if (other === grid || keys.size === 0 || !hasCapacities(list)) return false;
    const view = viewOf(other, list);
    const isSupervisors = (text: string): boolean => mentions(text, SUPERVISOR);
    const isNamed = ({ name, columns }: TableReading): boolean =>
      isSupervisors(name) || isSupervisors(columns[0]?.key ? columns[0].heading : "");
    if (isNamed(reading) && !isNamed(list)) return true;
    const listsPrograms = headings.some((text, column) => {
      const { party, loose } = readHeading(text);
      return column > 0 && party === "program" && !loose && mentions(headings[0], GROUP);
    });
    if (listsPrograms && mentions(reading.name, GROUP) && !mentions(list.name, GROUP)) return true;
    return list.columns.some(({ role, heading }, column) => {
      const isFree =
        /^(other|institution|group)$/.test(role) || (column > 0 && mentions(heading, GROUP));
      const cells = isFree ? view.sample(column) : [];
      const isTelling = !cells.every(isNumeric) || heading === title;
      return isTelling && shareOf(cells, (cell) => keys.has(cell)) > 0.5;
    });
  });
}
