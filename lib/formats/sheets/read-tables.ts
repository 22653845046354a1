import type { Couple } from "@/lib/matching/market";
import { countOf } from "@/lib/matching/counts";
import type { Findings } from "./findings";
import { checkEmails } from "./members/check-emails";
import { type Directories, Directory } from "./members/directory";
import { askAboutNewcomers } from "./members/newcomers";
import { readReversions } from "./members/read-reversions";
import { readRoster } from "./members/read-roster";
import { readStaff } from "./members/read-staff";
import { assignRankings, type RankingTable } from "./rankings/assign-rankings";
import type { ExamScores } from "./rankings/exam-scores";
import { LAYOUTS } from "./rankings/layouts";
import { readCouples } from "./rankings/read-couples";
import type { Contents, Entry, Known, Side } from "./reading";
import { classify, isLeftOut } from "./shapes/classify";
import { inferHeadings } from "./shapes/infer-headings";
import type { Shape } from "./shapes/shape";
import { dropStrayRows } from "./tables/stray-rows";
import type { Table } from "./tables/table";
import { accountForColumns } from "./tables/unused-columns";
import { examples } from "./wording";

/** Reads tables as one market, in the order in which each can make sense of the next. */
export function readTables(tables: readonly Table[], findings: Findings, known?: Known): Contents {
  return new TableReader(tables, findings, known).read();
}

class TableReader {
  private readonly directories: Directories;
  private readonly shapes = new Map<Table, Shape>();
  private readonly rosters: { table: Table; side: Side; rows: Map<number, Entry> }[] = [];
  private readonly rankings: RankingTable[] = [];
  private readonly exams: ExamScores[] = [];
  private readonly unread = new Set<Table>();

  constructor(
    private readonly tables: readonly Table[],
    private readonly findings: Findings,
    private readonly known?: Known,
  ) {
    this.directories = {
      applicant: new Directory("applicant", known?.applicants),
      program: new Directory("program", known?.programs),
    };
  }

  read(): Contents {
    const { directories, findings, known } = this;
    const { applicant, program } = directories;

    const wanted = this.tables.filter(
      (table) => !isLeftOut(table) && findings.given(`sheet:${table.name}`) !== "ignore",
    );
    dropStrayRows(wanted, [...applicant.known.values(), ...program.known.values()]);

    inferHeadings(wanted);

    // 1. Lists of members come first: their ids show what the remaining tables are.
    for (const final of [false, false, true]) {
      for (const table of this.tables.filter((candidate) => !this.shapes.has(candidate))) {
        const shape = classify(table, directories, this.tables, final);
        if (shape) this.accept(table, shape);
        else if (final) this.unread.add(table);
      }
    }
    program.closed ||= program.size > 0;
    if (applicant.known.size > 0 && !applicant.closed)
      askAboutNewcomers(this.shapes, directories, findings);

    // 2. Without a list of applicants, they are those who rank.
    for (const side of ["applicant", "program"] as const) {
      if (side === "program") {
        applicant.closed ||= this.rankings.length > 0 && this.ofKind("exam-scores").length === 0;
        this.readExamRosters();
        applicant.closed ||= applicant.size > 0;
      }
      applicant.incomplete = program.incomplete = this.unread.size > 0;
      for (const [table, shape] of this.shapes) {
        if (shape.kind === "rankings" && shape.side === side) this.noteRankers(table, shape);
      }
    }

    // 3. Everyone is known, so choices can be looked up.
    for (const { table, side, rows } of this.rosters)
      if (side === "program") readReversions(table, rows, program);
    const couples = this.readCouples();
    const complete = this.unread.size === 0;
    assignRankings({
      tables: this.rankings,
      exams: this.exams,
      couples,
      directories,
      findings,
      known,
      complete,
    });
    const staff = this.ofKind("staff").flatMap((table) => {
      table.account.readAs = countOf(table.body.length, "staff member");
      return readStaff(table, this.institutions());
    });

    for (const [table, { kind }] of this.shapes)
      if (kind !== "ignore" && !this.unread.has(table)) accountForColumns(table);
    checkEmails(applicant, this.tables, findings);
    if (complete) this.checkWhole(staff.length + couples.length > 0);
    return {
      applicants: [...applicant.listed.values()],
      programs: [...program.listed.values()],
      couples,
      staff,
    };
  }

  private ofKind(kind: Shape["kind"]): Table[] {
    return this.tables.filter((table) => this.shapes.get(table)?.kind === kind);
  }

  private accept(table: Table, shape: Shape): void {
    this.shapes.set(table, shape);
    if (shape.kind === "ignore") table.account.readAs = "Left out";
    // Programs' rankings may come with their capacities, and then they are the list of programs.
    const withCapacities =
      shape.kind === "rankings" && table.find("capacity") !== undefined && shape.layout === "rows";
    if (shape.kind !== "roster" && !withCapacities) return;

    const members = this.directories[shape.side];
    const rows = readRoster(table, members, true);
    members.closed = true;
    this.rosters.push({ table, side: shape.side, rows });
    table.account.readAs = countOf(rows.size, shape.side);
    if (shape.side === "applicant" && table.find("score") !== undefined) {
      table.account.notes.push("Its scores were not used.");
    }
  }

  private noteRankers(table: Table, { side, layout }: Shape & { kind: "rankings" }): void {
    const readLists = LAYOUTS[layout].read(table, side, this.directories);
    if (readLists) this.rankings.push({ table, side, layout, readLists });
    else this.unread.add(table);
  }

  private readExamRosters(): void {
    const { applicant } = this.directories;
    // Scores beside names and addresses list the applicants, some of whom may have ranked nothing.
    for (const table of this.ofKind("exam-scores")) {
      this.exams.push({ table, rows: readRoster(table, applicant, !applicant.closed) });
    }
    // One form's export may hold both the choices and the score.
    const hasProgramLists = [...this.shapes.values()].some(
      (shape) => shape.kind === "rankings" && shape.side === "program",
    );
    if (hasProgramLists || this.exams.length > 0) return;
    for (const { table, layout } of this.rankings) {
      if (layout !== "rows" || (table.find("score") ?? table.find("value")) === undefined) continue;
      this.exams.push({ table, rows: readRoster(table, applicant, false) });
    }
  }

  private readCouples(): Couple[] {
    const [table, second] = this.ofKind("couples");
    if (second)
      second.problem(
        second.header,
        undefined,
        `Couples are also in ${table.account.file}. Put them all in one sheet.`,
      );
    if (!table) return [];
    // Members of a couple need no list of their own.
    const { applicant } = this.directories;
    const { closed } = applicant;
    applicant.closed =
      applicant.known.size > 0 || this.rosters.some(({ side }) => side === "applicant");
    const couples = readCouples(table, this.directories);
    applicant.closed = closed;
    table.account.readAs = countOf(couples.length, "couple");
    return couples;
  }

  /** A new program without an institution becomes one of its own name. */
  private institutions(): Set<string> {
    const { listed, known } = this.directories.program;
    const named = [...listed.values()].flatMap(
      ({ id, name, institution }) => institution ?? (known.has(id) ? [] : (name ?? id)),
    );
    return new Set([...(this.known?.institutions ?? []), ...named]);
  }

  private checkWhole(hasExtras: boolean): void {
    const { applicant, program } = this.directories;
    const seatless = [...program.listed.values()].filter(
      ({ id, capacity }) => capacity === undefined && !program.known.has(id),
    );
    const hasPrograms = program.size > 0 || this.rosters.some(({ side }) => side === "program");
    if (seatless.length > 0 || (!this.known && !hasPrograms)) {
      const which = seatless.length > 0 ? examples(seatless.map(({ id }) => id)) : "any program";
      const roster = this.rosters.find(({ side }) => side === "program")?.table;
      this.findings.problem({
        ...roster?.place(roster.header),
        cause: `Nothing gives the capacity of ${which}.`,
        suggestion: roster
          ? 'Add a column headed "capacity".'
          : 'Add a file or sheet with the columns "program" and "capacity".',
      });
    }
    if (
      !this.known &&
      !this.rankings.some(({ side }) => side === "applicant") &&
      this.ofKind("couples").length === 0
    ) {
      this.findings.problem({
        cause: "Nothing holds the applicants' rankings.",
        suggestion: 'Add a file or sheet with the columns "applicant", "program" and "tier".',
      });
    }
    if (
      this.known &&
      !hasExtras &&
      applicant.listed.size + program.listed.size === 0 &&
      this.findings.settled
    ) {
      this.findings.problem({
        cause: "There is nothing to import: the files have no rows below their headers.",
      });
    }
  }
}
