import { countOf } from "@/lib/matching/counts";
import { NONE } from "@/lib/matching/indexed-market";
import { wordsOf } from "../cells/numbers";
import { splitList } from "../cells/split-list";
import { examples, quote } from "../wording";
import { countReader } from "./details";
import type { Directories, Directory } from "./directory";
import { GroupDirectory, type GroupDraft } from "./group-directory";
import { readGroupRankings } from "./group-rankings";
import { isMissing, resolve } from "./resolve";
import type { Table } from "./table";

/** The limits that programs share: from tables of their own, or from beside each program. */
export function readGroups(tables: readonly Table[], directories: Directories): GroupDraft[] {
  const groups = new GroupDirectory();
  const { program: programs } = directories;
  const lists = tables.filter(({ reading }) => reading.holds === "groups");
  const rosters = tables.filter((table) => table.describes("program"));
  for (const table of lists) readLimits(table, groups, programs);
  for (const table of lists) readNesting(table, groups);
  const done = new Map(rosters.map((table) => [table, readLimitsBeside(table, groups)]));
  for (const table of rosters) readMembership(table, groups, "group", done.get(table));
  for (const table of rosters) readMembership(table, groups, "institution", done.get(table));
  // A cycle's own programs belong to its institutions.
  programs.known.forEach(({ institution = "" }, program) => {
    if (!programs.entries[program]?.institution) groups.find(institution)?.programs.add(program);
  });
  for (const group of groups.all)
    for (let outer = group.within; outer; outer = outer.within)
      for (const program of group.programs) outer.programs.add(program);
  for (const table of tables)
    if (table.reading.holds === "group-rankings")
      readGroupRankings(table, groups, directories.applicant);

  const limited = groups.all.filter(({ capacity }) => capacity !== undefined);
  for (const table of lists) checkUsed(table, limited);
  return limited;
}

/** Gives a group the limit in its row. All its rows that have one must agree. */
function limitSetter(table: Table, column: number): (row: number, group: GroupDraft) => void {
  const read = countReader(table, column, "A limit");
  return (row, group) => {
    const limit = read(row);
    if (limit === undefined || Number.isNaN(limit)) return;
    if ((group.capacity ??= limit) !== limit)
      table.problem(row, column, `Elsewhere ${quote(group.id)} has the limit ${group.capacity}.`);
  };
}

function readLimits(table: Table, groups: GroupDirectory, programs: Directory): void {
  const [key, names, members] = (["group", "group-name", "program"] as const).map((role) =>
    table.take(role),
  );
  const limits = table.take("group-limit");
  if (key === undefined || limits === undefined) {
    const cause = 'A table of shared limits needs the columns "group" and "capacity".';
    return table.problem(table.view.header, undefined, cause);
  }
  const setLimit = limitSetter(table, limits);
  for (const row of table.body) {
    const group = groups.define(table, row, key);
    if (!group) continue;
    setLimit(row, group);
    groups.noteName(group, table.text(row, names) ?? group.id);
    const cell = table.cell(row, members);
    if (members === undefined || isMissing(programs, cell)) continue;
    for (const text of programs.has(cell)
      ? [cell]
      : (splitList(cell, programs.has)?.flat() ?? [cell])) {
      const program = resolve(programs, text, table, row, members);
      if (program !== NONE) group.programs.add(program);
    }
  }
  const count = groups.all.filter((group) => group.table === table).length;
  table.account.readAs = countOf(count, "shared limit");
}

function readNesting(table: Table, groups: GroupDirectory): void {
  const column = table.take("within");
  for (const row of table.body) {
    const group = groups.find(table.cell(row, table.find("group")));
    if (!group || column === undefined || !table.text(row, column)) continue;
    const outer = groups.resolve(table, row, column);
    let above = outer;
    while (above && above !== group) above = above.within;
    if (above) table.problem(row, column, `${quote(group.id)} would lie within itself.`);
    else if (outer && (group.within ??= outer) !== outer)
      table.problem(row, column, `Elsewhere ${quote(group.id)} is in ${quote(group.within.id)}.`);
  }
}

/** "Supervisor" and "Supervisor max" in each program's row. Returns the columns of names. */
function readLimitsBeside(table: Table, groups: GroupDirectory): number[] {
  const { headings } = table.view;
  const owners = [...table.findAll("group"), ...table.findAll("institution")];
  const limits = table.takeAll("group-limit");
  return limits.flatMap((column) => {
    const words = wordsOf(headings[column]);
    const key =
      owners.find((owner) => wordsOf(headings[owner]).some((word) => words.includes(word))) ??
      (limits.length === 1 && table.findAll("group").length < 2 ? owners[0] : undefined);
    if (key === undefined) {
      const advice = "Give the role group to the column that does, and head the two alike.";
      table.refuseColumn(column, `Nothing says whose limit ${table.title(column)} is.`, advice);
      return [];
    }
    table.used.add(key);
    const setLimit = limitSetter(table, column);
    const own = new Map<GroupDraft, number>();
    table.forEachRow("program", (row, program) => {
      if (!table.text(row, key) && !table.text(row, column)) return;
      const group = groups.define(table, row, key);
      if (!group) return;
      setLimit(row, group);
      group.programs.add(program);
      own.set(group, row);
    });
    for (const [{ id }, row] of own) {
      const part = id
        .split(/\s*(?:[;,/&+]| and )\s*/)
        .find((text) => text !== id && groups.find(text));
      const cause = `${quote(id)} includes ${quote(part ?? "")}, and limits cannot overlap.`;
      if (part) table.problem(row, key, cause, "Name the one whose limit counts.");
    }
    table.account.notes.push(
      `Programs with the same ${table.title(key)} share the limit under ${table.title(column)}.`,
    );
    return [key];
  });
}

/** Institutions are groups only where a table of limits has no other way to name its programs. */
function readMembership(
  table: Table,
  groups: GroupDirectory,
  role: "group" | "institution",
  done: readonly number[] = [],
): void {
  for (const column of table.takeAll(role).filter((each) => !done.includes(each))) {
    const awaitsPrograms = (code: number): boolean =>
      groups.find(table.grid.texts[code])?.programs.size === 0;
    if (role === "institution" && !table.view.distinct([column]).some(awaitsPrograms)) continue;
    if (groups.all.length === 0) {
      table.findings.warnings.push(
        `${table.account.file}: ${table.title(column)} has no effect, since nothing gives its limits.`,
      );
      continue;
    }
    table.forEachRow("program", (row, program) => {
      if (table.text(row, column)) groups.resolve(table, row, column)?.programs.add(program);
    });
  }
}

function checkUsed(table: Table, groups: readonly GroupDraft[]): void {
  const own = groups.filter((group) => group.table === table);
  const idle = own.filter(({ programs }) => programs.size === 0).map(({ id }) => id);
  if (idle.length === 0) return;
  const { file } = table.account;
  const cause = `No program belongs to ${examples(idle)}.`;
  if (idle.length < own.length || table.find("program") !== undefined)
    return void table.findings.warnings.push(`${file}: ${cause}`);
  table.findings.problem({
    file,
    cause,
    suggestion: "Name them in a column of the programs, with the role group.",
    fix: { key: `sheet:${table.reading.name}`, value: "ignore", label: "go on without the limits" },
  });
}
