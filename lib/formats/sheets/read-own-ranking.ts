import { countOf } from "@/lib/matching/counts";
import { Findings } from "./findings";
import { openFiles } from "./grids/open-files";
import { Directory } from "./members/directory";
import { addTier } from "./rankings/read-cell";
import { IN_ORDER, RatedList, type Scale, settleScale } from "./rankings/tiers";
import type { Answers, Entry, NamedFile, Report } from "./reading";
import { directionOf, keyColumn, sideColumn, valueColumns } from "./tables/columns";
import { isNumeric, numberReader } from "./tables/numbers";
import { dropStrayRows } from "./tables/stray-rows";
import { Table } from "./tables/table";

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
  const grids = await openFiles([file], findings);
  const tables = grids
    ?.map((grid) => new Table(grid, findings))
    .filter(({ header }) => header >= 0);
  if (tables?.length === 0) findings.problem({ file: file.name, cause: "The file is empty." });
  const table = tables && chooseTable(tables, findings);
  const tiers = table && readTiers(table, options);
  if (tiers?.length === 0 && findings.settled)
    findings.problem({ file: file.name, cause: "It ranks nobody for this program." });
  return {
    ...findings.report(),
    sheets: table ? [table.account] : [],
    tiers: findings.settled ? tiers : undefined,
  };
}

function chooseTable(tables: readonly Table[], findings: Findings): Table | undefined {
  if (tables.length < 2) return tables[0];
  const labels = Object.fromEntries(tables.map(({ name }) => [name, name]));
  const answer = findings.ask("which-sheet", "Which sheet holds the ranking?", labels);
  return tables.find(({ name }) => name === answer);
}

function readTiers(
  table: Table,
  { program, applicants, cutoffs = [] }: OwnRankingOptions,
): NamedTier[] | undefined {
  const members = new Directory("applicant", applicants, "who has applied to this program");
  members.closed = true;
  const startsWithMember = table.headings.some(({ text }) => members.find(text) !== undefined);
  if (startsWithMember) table.dropHeader(members.has);
  dropStrayRows([table], [program, ...applicants]);
  const fits = (column: number): number => members.share(table.sample([column]));
  const named = keyColumn(table, "applicant");
  const key =
    named !== undefined && fits(named) > 0
      ? named
      : table.columns.reduce((a, b) => (fits(b) > fits(a) ? b : a), named ?? table.columns[0]);

  // An institution may keep all its programs' lists in one file.
  const programColumn = sideColumn(table, "program");
  if (programColumn !== undefined && !table.headings[programColumn].loose) {
    const own = new Directory("program", [program]);
    const rows = table.body.filter(
      (row) =>
        table.cell(row, programColumn) === "" ||
        own.find(table.cell(row, programColumn)) !== undefined,
    );
    const others = table.body.length - rows.length;
    if (others > 0)
      table.account.notes.push(`Left out ${countOf(others, "row")} about other programs.`);
    table.body = rows;
  }

  const column = chooseValueColumn(table, [key, programColumn]);
  if (column === undefined) return undefined;
  const list = new RatedList(table.header);
  const readNumber = numberReader(table, column === "order" ? [] : [column]);
  let blank = 0;
  for (const row of table.body) {
    const value = column === "order" ? row : readNumber(row, column);
    if (value === undefined) blank++;
    else if (table.cell(row, key) === "") table.problem(row, key, "The applicant is missing.");
    else addTier(list, table, members, [row, key], value);
  }
  list.reportRepeats(table, program.name ?? program.id);
  if (blank > 0)
    table.account.notes.push(`${countOf(blank, "row")} without a number stayed unranked.`);
  table.account.readAs =
    column === "order"
      ? "Applicants in order, best first"
      : `Applicants by ${table.headings[column].text || "their numbers"}`;

  if (column === "order") return list.tiers(IN_ORDER).map(({ members }) => ({ name: "", members }));
  const scale = settleScale(table, "program", [list], directionOf(table, column));
  return scale && toBands(list, scale, cutoffs);
}

function chooseValueColumn(
  table: Table,
  taken: readonly (number | undefined)[],
): number | "order" | undefined {
  const isValue = (column: number): boolean => {
    const { field } = table.headings[column];
    const cells = table.sample([column]);
    if (field) return /^(rank|score|value|list)$/.test(field);
    return cells.filter(isNumeric).length > cells.length / 2;
  };
  const candidates = table.columns.filter((column) => !taken.includes(column) && isValue(column));
  const filled = candidates.filter((column) =>
    table.body.some((row) => table.cell(row, column) !== ""),
  );
  if (candidates.length === 0) return "order";
  if (filled.length < 2) return filled[0] ?? valueColumns(table)[0];
  const labels = filled.map((column) => [
    column,
    table.headings[column].text || `Column ${column + 1}`,
  ]);
  const answer = table.findings.ask(
    "which-column",
    "Which column should decide the order?",
    Object.fromEntries(labels),
  );
  return answer === undefined ? undefined : Number(answer);
}

/** A number equal to a cut-off belongs to the better band. */
function toBands(list: RatedList, scale: Scale, cutoffs: readonly number[]): NamedTier[] {
  const tiers = list.tiers(scale);
  const isScore = scale.direction === "score";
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
