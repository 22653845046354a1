import { countOf } from "@/lib/matching/counts";
import { NONE } from "@/lib/matching/indexed-market";
import { splitTie } from "./cells/split-list";
import { Findings } from "./findings";
import type { Grid } from "./grids/grid";
import { openFiles } from "./grids/open-files";
import { findHeader } from "./guess/find-header";
import { headedKey, partyColumn } from "./guess/key-column";
import { Look } from "./guess/look";
import { findStrayRows } from "./guess/stray-rows";
import { valueColumns, valueRole } from "./guess/values";
import { Directory } from "./read/directory";
import { BLANK, settleScale } from "./read/read-numbers";
import { reportFailures } from "./read/report-failures";
import { isMissing, resolve } from "./read/resolve";
import { Table } from "./read/table";
import type { Answers, Entry, NamedFile, Report } from "./reading";
import { quote } from "./wording";

type Tier = { members: string[]; value: number };

export interface NamedTier {
  readonly name: string;
  readonly members: readonly string[];
}

export interface OwnRankingOptions {
  readonly program: Entry;
  /** Only they can be ranked, and only they are ever suggested. */
  readonly applicants: readonly Entry[];
  readonly answers?: Answers;
  /** The numbers at which bands end. Without any, only equal numbers tie. */
  readonly cutoffs?: readonly number[];
}

/** Reads one program's list: applicants in order, or each with a tier or a score. */
export async function readOwnRanking(
  file: NamedFile,
  options: OwnRankingOptions,
): Promise<Report & { tiers?: NamedTier[] }> {
  const findings = new Findings(options.answers);
  const grids = (await openFiles([file], findings, false))?.filter(
    (grid) => grid.top(1).length > 0,
  );
  if (grids?.length === 0) findings.problem({ file: file.name, cause: "The file is empty." });
  const grid = grids && chooseGrid(grids, findings);
  const tiers = grid && readTiers(grid, findings, options);
  if (tiers?.length === 0 && findings.settled)
    findings.problem({ file: file.name, cause: "It ranks nobody for this program." });
  return { ...findings.report(), tiers: findings.settled ? tiers : undefined };
}

function chooseGrid(grids: readonly Grid[], findings: Findings): Grid | undefined {
  if (grids.length < 2) return grids[0];
  const labels = Object.fromEntries(grids.map(({ source }) => [source.name, source.name]));
  const answer = findings.ask("which-sheet", "Which sheet holds the ranking?", labels);
  return grids.find(({ source }) => source.name === answer);
}

function lookAt(grid: Grid, findings: Findings, members: Directory, program: Entry): Look {
  const names = { has: members.has, isNear: members.has, placeOf: () => undefined, isEmpty: false };
  const context = {
    findings,
    names: { applicant: names, program: names },
    others: [],
    elsewhere: () => 0,
    namesGroups: () => false,
    skippedRows: [],
    hasCycle: true,
  };
  const found = new Look(grid, findHeader(grid, members.has), context);
  const start = grid
    .top(found.view.header + 1)
    .find((row) => row <= found.view.header && grid.row(row).some(members.has));
  const isBare = start !== undefined && found.view.headings.some(members.has);
  const { view } = isBare ? found.reframed({ headerRows: [], firstRow: start + 1 }) : found;
  const skippedRows = findStrayRows([view], [program, ...members.known], findings).get(grid) ?? [];
  return new Look(grid, view.frame, { ...context, skippedRows });
}

function readTiers(
  grid: Grid,
  findings: Findings,
  { program, applicants, cutoffs = [] }: OwnRankingOptions,
): NamedTier[] | undefined {
  const members = new Directory("applicant", applicants);
  Object.assign(members, { closed: true, scope: " who has applied to this program" });
  const look = lookAt(grid, findings, members, program);
  const fits = (column: number): number => look.share(column, "applicant");
  const named = headedKey(look, "applicant");
  const key =
    named !== undefined && fits(named) > 0
      ? named
      : look.columns.reduce((a, b) => (fits(b) > fits(a) ? b : a), named ?? look.columns[0]);
  const programs = partyColumn(look, "program");
  const column = chooseValueColumn(look, [key, programs]);
  const columns = look.view.headings.map((heading, at) => ({
    heading,
    role: at === column ? valueRole(look, at, "program") : ("other" as const),
  }));
  const table = new Table(
    grid,
    { ...look.view.frame, name: look.name, holds: "program-rankings", layout: "pairs", columns },
    findings,
  );
  if (column === undefined) return undefined;

  // An institution may keep all its programs' lists in one file.
  const own = new Directory("program", [program]);
  const isShared = programs !== undefined && !look.headings[programs].loose;
  const rows = table.body.filter(
    (row) => !isShared || table.cell(row, programs) === "" || own.has(table.cell(row, programs)),
  );
  const { account } = table;
  if (rows.length < table.body.length)
    account.notes.push(
      `Left out ${countOf(table.body.length - rows.length, "row")} about other programs.`,
    );
  const scale = column === "order" ? undefined : settleScale(table, "program", [column]);
  const ranked = new Map<number, { row: number; value: number }>();
  let blank = 0;
  for (const row of rows) {
    const [value, cell] = [scale ? scale.read(row, column as number) : row, table.cell(row, key)];
    if (value === BLANK) blank++;
    if (value === BLANK || (cell !== "" && isMissing(members, cell))) continue;
    for (const text of cell === "" ? [""] : splitTie(cell, members.has)) {
      const member = resolve(members, text, table, row, key);
      const earlier = ranked.get(member);
      if (earlier)
        table.problem(row, key, `${quote(text)} is ranked twice, first in row ${earlier.row + 1}.`);
      else if (member !== NONE && !(value === 0 && scale?.dropsZero))
        ranked.set(member, { row, value });
    }
  }
  reportFailures(table, []);
  if (blank > 0) account.notes.push(`${countOf(blank, "row")} without a number stayed unranked.`);
  account.readAs =
    column === "order"
      ? "Applicants in order, best first"
      : `Applicants by ${look.headings[column].text || "their numbers"}`;

  const sign = scale?.sign ?? 1;
  const tiers: Tier[] = [];
  for (const [member, { value }] of [...ranked].sort(
    ([, a], [, b]) => sign * (a.value - b.value),
  )) {
    if (tiers.at(-1)?.value !== value) tiers.push({ members: [], value });
    tiers.at(-1)?.members.push(members.ids[member]);
  }
  return toBands(tiers, sign < 0, scale ? cutoffs : []);
}

function chooseValueColumn(
  look: Look,
  taken: readonly (number | undefined)[],
): number | "order" | undefined {
  const candidates = look.columns.filter(
    (column) =>
      !taken.includes(column) &&
      (look.headings[column].field ? valueColumns(look).includes(column) : look.isNumbers(column)),
  );
  const filled = candidates.filter((column) => look.hasCells(column));
  if (filled.length < 2) return filled[0] ?? candidates[0] ?? "order";
  const labels = filled.map((column) => [
    column,
    look.headings[column].text || `Column ${column + 1}`,
  ]);
  const prompt = "Which column should decide the order?";
  const answer = look.context.findings.ask("which-column", prompt, Object.fromEntries(labels));
  return answer === undefined ? undefined : Number(answer);
}

/** A number equal to a cut-off belongs to the better band. */
function toBands(
  tiers: readonly Tier[],
  isScore: boolean,
  cutoffs: readonly number[],
): NamedTier[] {
  if (cutoffs.length === 0)
    return tiers.map(({ members, value }) => ({ name: isScore ? `Score ${value}` : "", members }));

  const limits = [...new Set(cutoffs)].sort((a, b) => (isScore ? b - a : a - b));
  const bands = [
    ...limits.map((limit) => (isScore ? `From ${limit}` : `Up to ${limit}`)),
    `${isScore ? "Below" : "Above"} ${limits.at(-1)}`,
  ].map((name) => ({ name, members: [] as string[] }));
  for (const { members, value } of tiers) {
    const at = limits.findIndex((limit) => (isScore ? value >= limit : value <= limit));
    for (const id of members) bands[at < 0 ? limits.length : at].members.push(id);
  }
  return bands.filter(({ members }) => members.length > 0);
}
