import { shareOf } from "../cells/numbers";
import { findNamed } from "../cells/traits";
import { Findings } from "../findings";
import type { Grid } from "../grids/grid";
import { viewOf } from "../grids/view";
import { Directory } from "../read/directory";
import type { Known, TableReading } from "../reading";
import { isRole, TABLE_ROLES, type TableRole } from "../roles";
import { Evidence } from "./evidence";
import { findHeader } from "./find-header";
import { findGroupTables, groupNames, keysOf } from "./group-tables";
import { guessTable, isLeftOut } from "./guess-table";
import { mentions } from "./headings";
import type { Context } from "./look";
import { findStrayRows } from "./stray-rows";
import { hasCapacities } from "./whose";

type Guess = readonly [Grid, TableReading];

/** Programs are found first, then the applicants who choose them, then the lists of applicants. */
const REHEARSALS = 3;

/** An earlier reading of the grid, and whether it stands as it is or has since been corrected. */
export type Recall = (grid: Grid) => { reading: TableReading; stands: boolean } | undefined;

/**
 * Proposes a reading of each grid, and asks about whatever is in doubt. A table is judged by the
 * ids in the others, so the guesses are made a few times over, and only the last round asks.
 */
export function guessReading(
  all: readonly Grid[],
  findings: Findings,
  known: Known | undefined,
  recall: Recall,
): TableReading[] {
  const recalled = new Map(all.map((grid) => [grid, recall(grid)]));
  const told = new Map(
    all.map((grid) => [
      grid,
      findings.given(`sheet:${grid.source.name}`) ?? recalled.get(grid)?.reading.holds,
    ]),
  );
  const grids = all.filter((grid) => !isLeftOut(grid, told.get(grid)));
  const evidence = new Evidence(grids);
  const cycle = {
    applicant: new Directory("applicant", known?.applicants),
    program: new Directory("program", known?.programs),
  };
  const views = grids.map((grid) =>
    viewOf(
      grid,
      findHeader(grid, () => false, findings.answers[`header:${grid.source.name}`]),
    ),
  );
  const strays = findStrayRows(views, [...cycle.applicant.known, ...cycle.program.known], findings);
  const presumed = new Map<Grid, TableRole>();
  let seats: Grid | undefined;

  const guess = (grid: Grid, before: readonly Guess[], notes: Findings): TableReading => {
    const skippedRows = strays.get(grid) ?? [];
    const { reading, stands } = recalled.get(grid) ?? {};
    if (reading && stands) return { ...reading, skippedRows };
    const others = before.filter(([other]) => other !== grid);
    const holds = told.get(grid);
    const context: Context = {
      findings: notes,
      names: {
        program: evidence.names(
          "program",
          programTables(others.some(([, other]) => hasCapacities(other)) ? others : before),
          cycle.program,
        ),
        applicant: evidence.names("applicant", others.filter(namesApplicants), cycle.applicant),
      },
      others: others.map(([, other]) => other),
      elsewhere: (texts) => evidence.elsewhere(grid, texts),
      namesGroups: (texts) =>
        others
          .map(groupNames)
          .some((ids) => shareOf(texts, (text) => ids.has(text.normalize())) > 0.5),
      skippedRows,
      isForCycle: known !== undefined,
      isField: (heading) => findNamed(known?.fields ?? [], heading) !== undefined,
      hasCycle: cycle.program.ids.length > 0,
      holds: isRole(TABLE_ROLES, holds) ? holds : presumed.get(grid),
      recalled: reading?.columns,
      needsSeats: grid === seats,
    };
    return guessTable(grid, context);
  };
  const rehearse = (before: readonly Guess[]): Guess[] =>
    grids.map((grid) => [grid, guess(grid, before, new Findings(findings.answers))]);

  let guesses = rehearse([]);
  if (!guesses.some(([, reading]) => hasCapacities(reading)) && cycle.program.ids.length === 0) {
    // No heading says where the seats are. They are in the smallest list that others refer to.
    const size = ([grid, { holds }]: Guess): number =>
      grid.codes.length * (holds === "programs" ? 1 : 4);
    for (const [grid, { holds }] of guesses.toSorted((a, b) => size(a) - size(b))) {
      if (!TABLE_ROLES[holds].of && mentions(grid.source.name, /^(rank|pref|choice)/)) continue;
      seats = grid;
      if (
        !TABLE_ROLES[holds].by &&
        guess(grid, [], new Findings(findings.answers)).layout !== "pairs"
      )
        presumed.set(grid, "programs");
      const tried = [grid, guess(grid, [], new Findings(findings.answers))] as const;
      const isReferredTo =
        grids.length === 1 || holds === "programs" || evidence.elsewhere(grid, keysOf(tried)) > 0.5;
      if (hasCapacities(tried[1]) && isReferredTo) break;
      presumed.delete(grid);
      seats = undefined;
    }
    guesses = rehearse([]);
  }
  for (const [grid, holds] of findGroupTables(guesses, known)) presumed.set(grid, holds);
  for (let round = 1; round < REHEARSALS; round++) guesses = rehearse(guesses);

  return all.map((grid) => {
    if (grids.includes(grid)) return guess(grid, guesses, findings);
    const frame = findHeader(grid, () => false);
    const columns = viewOf(grid, frame).headings.map((heading) => ({
      heading,
      role: "other" as const,
    }));
    return { name: grid.source.name, holds: "ignore", layout: "rows", ...frame, columns };
  });
}

/** The tables that list the programs or, without any, those that rank for them. */
function programTables(guesses: readonly Guess[]): Guess[] {
  const lists = guesses.filter(
    ([, reading]) =>
      hasCapacities(reading) ||
      (reading.holds === "programs" && reading.columns.some(({ role }) => role === "program-name")),
  );
  return lists.length > 0
    ? lists
    : guesses.filter(([, { holds }]) => TABLE_ROLES[holds].of === "program");
}

function namesApplicants([, { holds, layout }]: Guess): boolean {
  return TABLE_ROLES[holds].of === "applicant" || layout !== "rows";
}
