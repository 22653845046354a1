import { countOf } from "@/lib/matching/counts";
import { type IndexedCouple, type Lists, NONE } from "@/lib/matching/indexed-market";
import type { Findings } from "../findings";
import type { Known } from "../reading";
import { examples, quote } from "../wording";
import { type Visit, visitApplications } from "./applications";
import type { Directories } from "./directory";
import { type Exam, findExam, readExam } from "./exam";
import type { GroupDraft } from "./group-directory";
import { orderByExam, ordersAround } from "./group-rankings";
import { Rankings, ranksFor } from "./rankings";
import type { RankFilter } from "./ranks";
import type { Table } from "./table";

interface Sources {
  readonly tables: readonly Table[];
  readonly directories: Directories;
  readonly findings: Findings;
  readonly known?: Known;
  readonly applicantLists: Lists;
  readonly couples: readonly IndexedCouple[];
  readonly groups: readonly GroupDraft[];
}

/** Programs' lists: from their own tables, else their group's, else by an exam, else as one tie. */
export function programLists(sources: Sources): {
  lists: Lists;
  hasList: boolean[];
  takesEveryone: boolean;
} {
  const { tables, directories, findings, known } = sources;
  const { program: programs, applicant: applicants } = directories;
  const rankings = new Rankings("program", directories);
  const { ranks, scales } = rankings;
  for (const table of tables) if (ranksFor(table, "program")) rankings.read(table);
  const hasList = programs.ids.map((_, program) => rankings.sources[program] !== undefined);
  followGroups(sources, rankings, hasList);
  const hadList = [...hasList];
  const hasMinimums = programs.entries.some((entry) => entry.minimumScore !== undefined);
  const anyoneApplied =
    sources.applicantLists.choice.length +
      sources.couples.length +
      (known?.applications.size ?? 0) >
    0;
  const derive = (exam?: Exam): number => {
    const wanted = hasList.map((has) => !has);
    const unscored = new Set<number>();
    ranks.reserve(sources.applicantLists.choice.length);
    visitAll(sources, exam, (program, applicant) => {
      const value = exam ? exam.values[applicant] : 0;
      if (wanted[program] && Number.isNaN(value)) unscored.add(applicant);
      else if (wanted[program]) ranks.add(program, applicant, value, NONE);
    });
    if (unscored.size > 0)
      findings.warnings.push(
        `No program ranks the ${countOf(unscored.size, "applicant")} without a usable score in ${exam?.table.account.file}, such as ${quote(applicants.ids[[...unscored][0]])}.`,
      );
    programs.ids.forEach((_, program) => programs.entry(program));
    hasList.fill(true);
    return wanted.filter(Boolean).length;
  };

  const scores = findExam(tables, known !== undefined);
  let exam: Exam | undefined;
  let takesEveryone = false;
  // A cycle stores the scores or the method, and makes the lists when it closes.
  if (scores && known) {
    exam = readExam(scores.table, scores.column, applicants);
  } else if (scores && (hasList.includes(false) || hasMinimums)) {
    exam = readExam(scores.table, scores.column, applicants);
    const count = countOf(derive(exam), "program");
    exam.table.account.notes.push(
      `${count} will order their applicants by ${exam.table.title(exam.column)}.`,
    );
  } else if (scores) {
    findings.warnings.push(
      `The scores in ${scores.table.account.file} were not used, because no program is without a list of its own.`,
    );
  } else if (asksAboutUnranked(sources, scales.size > 0 || hadList.includes(true))) {
    const answer = findings.ask(
      "unranked-programs",
      "No file holds the programs' rankings. How do programs rank their applicants?",
      {
        empty: known
          ? "They will rank here, or I will import their rankings later"
          : "They accept nobody",
        tied: "They rank nobody: each takes all who chose it, as tied",
      },
    );
    takesEveryone = answer === "tied";
    if (takesEveryone && !known) derive();
  }

  const filters = [
    anyoneApplied && onlyApplicants(sources, rankings),
    hasMinimums && minimumScores(sources, rankings, exam),
  ].filter((filter) => typeof filter === "function");
  const keeps: RankFilter = (...rank) => filters.every((filter) => filter(...rank));
  const lists = rankings.finish(filters.length > 1 ? keeps : filters[0]);
  if (exam && !known) orderByExam(sources.groups, exam, lists, (program) => !hadList[program]);
  return { lists, hasList, takesEveryone };
}

/** A program without a list takes those who chose it, in the order of its group's. */
function followGroups(sources: Sources, { ranks }: Rankings, hasList: boolean[]): void {
  const orders = ordersAround(sources.groups);
  for (const program of orders.keys()) if (hasList[program]) orders.delete(program);
  if (orders.size === 0) return;
  visitAll(sources, undefined, (program, applicant) => {
    const value = orders.get(program)?.get(applicant);
    if (value !== undefined) ranks.add(program, applicant, value, NONE);
  });
  for (const program of orders.keys()) {
    sources.directories.program.entry(program);
    hasList[program] = true;
  }
}

function asksAboutUnranked({ tables, findings, known }: Sources, someRank: boolean): boolean {
  if (known?.choosesByRule || known?.programs.some(({ ranking }) => ranking)) return false;
  const isMissing = !someRank && tables.some((table) => ranksFor(table, "applicant"));
  return isMissing || findings.given("unranked-programs") !== undefined;
}

/** Given an exam, mostly in its order, which saves sorting each program's list. */
function visitAll(sources: Sources, exam: Exam | undefined, visit: Visit): void {
  const { applicantLists, couples, known, directories } = sources;
  for (const [program, ids] of known?.applications ?? [])
    for (const id of ids) visit(directories.program.add(program), directories.applicant.add(id));
  visitApplications(applicantLists, couples, visit, exam?.order);
}

type Filter = RankFilter | undefined;

/** A matrix rates everyone, but a program ranks only those who applied to it. */
function onlyApplicants(sources: Sources, { scales, sources: tables }: Rankings): Filter {
  const matrices = [...scales.keys()].filter(({ reading }) => reading.layout === "matrix");
  if (matrices.length === 0) return undefined;
  for (const { account } of matrices)
    account.notes.push("Each program's list keeps only the applicants who chose it.");
  const applied = sources.directories.program.ids.map(() => new Set<number>());
  visitAll(sources, undefined, (program, applicant) => applied[program].add(applicant));
  return (program, applicant) =>
    tables[program]?.reading.layout !== "matrix" || applied[program].has(applicant);
}

/** A minimum applies to the scores in the program's own list, and else to the exam. */
function minimumScores(sources: Sources, rankings: Rankings, exam: Exam | undefined): Filter {
  const { scales } = rankings;
  const { ids, entries } = sources.directories.program;
  const table = sources.tables.find((each) => each.find("minimum-score") !== undefined) as Table;
  const column = table.find("minimum-score") as number;
  const minimums = ids.map((_, program) => entries[program]?.minimumScore);
  const isScored = ids.map(
    (_, program) => scales.get(rankings.sources[program] as Table)?.sign === -1,
  );
  // A cycle stores the minimum of a program that has no list here.
  const isHeld = (program: number): boolean =>
    minimums[program] !== undefined && (!sources.known || rankings.sources[program] !== undefined);
  const lacking = ids.filter((_, at) => isHeld(at) && !isScored[at] && !exam);
  if (lacking.length > 0) {
    const cause = `Nothing gives the scores to hold against the minimum of ${examples(lacking)}.`;
    table.refuseColumn(column, cause);
  } else if (ids.some((_, at) => isHeld(at))) {
    const which = exam?.sign === 1 ? "above" : "below";
    table.account.notes.push(`A program accepts nobody ${which} its ${table.title(column)}.`);
  }
  return (program, applicant, value) => {
    const minimum = minimums[program];
    if (minimum === undefined) return true;
    if (isScored[program]) return value <= -minimum;
    return !exam || exam.values[applicant] <= minimum * exam.sign;
  };
}
