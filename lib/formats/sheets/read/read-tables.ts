import { countOf } from "@/lib/matching/counts";
import { type IndexedCouple, NONE } from "@/lib/matching/indexed-market";
import type { Findings } from "../findings";
import { type Known, PARTIES, type Party } from "../reading";
import type { TableRole } from "../roles";
import { examples, quote } from "../wording";
import { type Directories, Directory } from "./directory";
import { membersIn } from "./members-in";
import { toGroup } from "./group-rankings";
import type { Loaded } from "./loaded";
import { programLists } from "./program-lists";
import { Rankings, ranksFor } from "./rankings";
import { readCouples } from "./read-couples";
import { readGroups } from "./read-groups";
import { checkEmails, readMembers } from "./read-members";
import { readReserves, settleReserveOrder } from "./read-reserves";
import { readReversions } from "./read-reversions";
import { readStaff } from "./read-staff";
import { readTraits } from "./read-traits";
import { accountForColumns, reportFailures } from "./report-failures";
import type { Table } from "./table";

/** Reads tables as one market, in the order in which each can make sense of the next. */
export function readTables(all: readonly Table[], findings: Findings, known?: Known): Loaded {
  const tables = all.filter(({ reading }) => reading.holds !== "ignore");
  const holding = (role: TableRole): Table[] =>
    tables.filter(({ reading }) => reading.holds === role);
  const applicant = new Directory("applicant", known?.applicants);
  const program = new Directory("program", known?.programs);
  const directories = { applicant, program };

  // 1. Lists of members. A table with capacities is a list of programs, whatever else it holds.
  const seated = tables.filter((table) => table.find("capacity") !== undefined);
  const rosters = new Set([...holding("programs"), ...seated]);
  for (const table of rosters) {
    readRoster(table, program, table.rowParty === "program");
    program.closed = true;
  }
  for (const table of holding("applicants")) readRoster(table, applicant, true);
  program.closed ||= program.ids.length > 0;
  applicant.closed = holding("applicants").length > 0;

  // 2. Without a list of applicants, they are those who rank or have a score.
  const ranking = (party: Party): Table[] => tables.filter((table) => ranksFor(table, party));
  const mayBeLate = applicant.known.length > 0 && !applicant.closed;
  applicant.closed ||= mayBeLate && findings.given("new-applicants") === "refuse";
  for (const table of ranking("applicant")) membersIn(table, applicant);
  if (mayBeLate) askAboutNewcomers(applicant, findings);
  applicant.closed ||= mayBeLate && applicant.strangers.size === 0;
  for (const table of holding("exam-scores")) membersIn(table, applicant);
  const couples = readAllCouples(holding("couples"), directories);
  applicant.closed ||= applicant.ids.length + ranking("applicant").length > 0;
  for (const table of ranking("program")) membersIn(table, program);
  for (const table of holding("applications")) {
    for (const party of PARTIES) membersIn(table, directories[party]);
    table.account.readAs = `Details of ${countOf(table.body.length, "application")}`;
  }

  // 3. Everyone is known, so choices can be looked up.
  for (const table of tables) readReversions(table, program);
  const applicants = new Rankings("applicant", directories);
  for (const table of ranking("applicant")) applicants.read(table);
  const applicantLists = applicants.finish();
  const groups = readGroups(tables, directories);
  const sources = { tables, directories, findings, known, applicantLists, couples, groups };
  const { takesEveryone, ...programs } = programLists(sources);
  const given = tables.flatMap((table) => readTraits(table, applicant, known !== undefined));
  const traits = [...new Set([...given, ...(known?.traits ?? [])])];
  for (const table of tables) readReserves(table, program, traits, known !== undefined);
  settleReserveOrder(program, findings);
  const staff = holding("staff").flatMap((table) => {
    table.account.readAs = countOf(table.body.length, "staff member");
    return readStaff(table, institutionsOf(program, known));
  });

  checkEmails(applicant, tables);
  for (const table of tables) accountForColumns(table, known !== undefined);
  for (const table of tables) reportFailures(table, tables);
  checkCapacities(program, [...rosters, ...ranking("program")][0], findings, known);
  if (!known && ranking("applicant").length + holding("couples").length === 0) {
    findings.problem({
      cause: "Nothing holds the applicants' rankings.",
      suggestion: 'Add a file or sheet with the columns "applicant", "program" and "tier".',
    });
  }
  const size = PARTIES.reduce((sum, party) => sum + directories[party].listed.length, staff.length);
  const hasRows =
    size + couples.length + groups.length > 0 ||
    holding("applications").some(({ body }) => body.length);
  if (known && !hasRows && findings.settled) {
    const cause = "There is nothing to import: the files have no rows below their headers.";
    findings.problem({ cause });
  }
  const hasList = Array.from(applicants.sources, Boolean);
  const rankings = { applicant: { lists: applicantLists, hasList }, program: programs };
  const shared = groups.map((group) => toGroup(group, directories));
  return { tables, directories, rankings, couples, groups: shared, staff, takesEveryone };
}

function readRoster(table: Table, members: Directory, defines: boolean): void {
  const owners = readMembers(table, members, defines);
  const count = owners.reduce((sum, owner) => sum + (owner === NONE ? 0 : 1), 0);
  table.account.readAs = countOf(count, members.party);
}

/** In a cycle that has applicants, an unknown ranker is a latecomer or a slip of the hand. */
function askAboutNewcomers(applicants: Directory, findings: Findings): void {
  const strangers = [...applicants.strangers];
  if (strangers.length === 0) return;
  const close = applicants.suggest(strangers[0]);
  const named = (text: string): string =>
    quote(applicants.has(text) ? applicants.label(applicants.find(text)) : text);
  const hint = close ? ` Could ${named(strangers[0])} be ${named(close)}?` : "";
  findings.ask(
    "new-applicants",
    `Rankings come from ${countOf(strangers.length, "applicant")} not yet in the cycle: ${examples(strangers)}.${hint}`,
    { add: "Add them to the cycle", refuse: "They are mistakes: show me where" },
  );
}

/** Members of a couple need no list of their own, unless the applicants are listed. */
function readAllCouples(
  [table, second]: readonly Table[],
  directories: Directories,
): IndexedCouple[] {
  if (!table) return [];
  const cause = `Couples are also in ${table.account.file}. Put them all in one sheet.`;
  second?.problem(second.view.header, undefined, cause);
  for (const column of second?.view.columns ?? []) second.used.add(column);
  directories.applicant.closed ||= directories.applicant.known.length > 0;
  const couples = readCouples(table, directories);
  table.account.readAs = countOf(couples.length, "couple");
  return couples;
}

/** A new program without an institution becomes one of its own name. */
function institutionsOf({ entries, known: old }: Directory, known?: Known): Set<string> {
  const named = entries.flatMap(
    ({ id, name, institution }, program) => institution ?? (old[program] ? [] : (name ?? id)),
  );
  return new Set([...(known?.institutions ?? []), ...named]);
}

function checkCapacities(
  { entries, ids, known: old }: Directory,
  roster: Table | undefined,
  findings: Findings,
  known?: Known,
): void {
  const seatless = ids.filter((_, at) => !old[at] && entries[at]?.capacity === undefined);
  if (seatless.length === 0 && (known || roster || ids.length > 0)) return;
  const isList = roster?.rowParty === "program" && roster.find("capacity") === undefined;
  findings.problem({
    ...roster?.view.place(roster.view.header),
    cause: `Nothing gives the capacity of ${examples(seatless) || "any program"}.`,
    suggestion: isList
      ? 'Add a column headed "capacity".'
      : 'Add a file or sheet with the columns "program" and "capacity".',
  });
}
