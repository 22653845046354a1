import type { Directories, Directory } from "../members/directory";
import { SIDES } from "../reading";
import { namesPositions, sideColumn, valueColumns } from "../tables/columns";
import { gridRow } from "../tables/headings";
import { isNumeric, parseOrdinal } from "../tables/numbers";
import { splitList, splitTie } from "../tables/split-list";
import type { Table } from "../tables/table";
import { headingId, idColumns } from "./id-columns";
import type { Layout } from "./shape";

/** "later" means that only the ids of other tables can tell. */
export function layoutOf(
  table: Table,
  directories: Directories,
  final: boolean,
): Layout | "later" | undefined {
  const { applicant, program } = directories;
  const [first, ...rest] = table.columns;
  const corner = table.headings[first];
  const headingTexts = rest.map((column) => table.headings[column].text).filter(Boolean);
  const headedByIds = SIDES.some((side) => {
    const members = directories[side];
    return members.share(headingTexts.map((text) => headingId(text, members))) > 0.5;
  });

  if (!headedByIds) {
    if (table.find("choice") !== undefined) return "rows";
    if (namesBothSides(table, program)) {
      const [value] = valueColumns(table);
      if (value !== undefined) return "pairs";
      return table.sample(table.columns).some((cell) => holdsList(cell, directories))
        ? "rows"
        : undefined;
    }
    if (table.find("list") !== undefined) return "rows";
  }

  if (startsAboveHeader(table, program)) return "bare-rows";

  const cells = table.sample(idColumns(table, program));
  const numeric = cells.filter(isNumeric).length >= cells.length * 0.8;
  const isLabel = corner.text === "" || corner.field !== undefined || /[\\/]/.test(corner.text);
  const cornerIsId = SIDES.some((side) => directories[side].find(corner.text) !== undefined);
  const positions = table.sample([first]).map(parseOrdinal);
  const countsDown = positions.every((position, at) => position >= (positions[at - 1] ?? 0));
  if (!cornerIsId && countsDown && (corner.field === "rank" || corner.field === "list"))
    return "columns";
  if (!cornerIsId && countsDown && namesPositions(table, [first])) return "columns";
  if (!cornerIsId && corner.text === "" && countsDown && !numeric) return "columns";

  if (isLabel && !cornerIsId) {
    const gridded = table.headings.filter(({ text }) => program.has(gridRow(text) ?? ""));
    const inHeader = idColumns(table, program).length;
    // Once the programs are listed, Max and Mark above a column are more likely people.
    const people = program.size > 0 ? headingTexts.filter((text) => /^(Max|Mark)$/.test(text)) : [];
    const allIds =
      inHeader + people.length >= 2 && inHeader > 0 && inHeader + people.length === rest.length;
    if (numeric && (headedByIds || gridded.length > 1)) return "matrix";
    if (numeric && inHeader >= 2 && headsMembers(table, directories)) return "matrix";
    if (numeric && allIds && cells.length > 0) return final ? "matrix" : "later";
    // "applicant" above the ids, then choices under no heading or headings of their own.
    const choices = table.sample(rest.filter((column) => !table.headings[column].field));
    const lists = choices.filter((cell) => holdsList(cell, directories, 1));
    return !numeric && lists.length > choices.length / 2 && table.find("capacity") === undefined
      ? "rows"
      : undefined;
  }
  if (program.size === 0 && !final) return "later";

  const whole = [corner.text, ...headingTexts];
  const down = table.sample([first]);
  const across = table.sample(rest);
  const share = (texts: string[]): number =>
    program.share(texts.flatMap((text) => splitTie(text, program.has)));
  if (numeric && share(whole) < 1 && share(headingTexts) === 1 && share(across) < 1)
    return "matrix";
  if (numeric && whole.every(isNumeric)) {
    const layout = numberedLayout(table, program);
    if (layout) return layout;
  }
  if (share(down) < 0.5 && share(across) > 0.5 && share(headingTexts) > 0.5) return "bare-rows";
  if (
    share(down) > 0.5 &&
    share(across) < 0.5 &&
    share(headingTexts) < 0.5 &&
    share([corner.text]) === 1
  )
    return "bare-rows";
  if (share(whole) > 0.5 || share([...down, ...across]) > 0.5) return "columns";
  return applicant.share(whole) > 0.5 ? "columns" : undefined;
}

/** In lists without a header, short first rows look like titles above the first long one. */
function startsAboveHeader(table: Table, programs: Directory): boolean {
  const [first, second] = table.columns;
  const rows = [...table.above.filter((row) => table.cell(row, second) !== ""), table.header];
  const isHeading = /^(who|id|name|email|rank|list|aside)$/.test(table.headings[first].field ?? "");
  if (rows.length === 1 || isHeading) return false;
  const firsts = rows.map((row) => table.cell(row, first));
  // "Round:" is a title, and "Student \ Project" the corner of a matrix.
  if (firsts.some((text) => /:$|[\\/]/.test(text))) return false;
  const isUniform = firsts.every(Boolean) && (firsts.every(isNumeric) || !firsts.some(isNumeric));
  return (
    firsts.every(programs.has) ||
    (isUniform && rows.every((row) => programs.has(table.cell(row, second))))
  );
}

/** Where both sides are numbered from 1, only the form of the lists shows which way they run. */
function numberedLayout(table: Table, programs: Directory): Layout | undefined {
  const rows = [table.header, ...table.body].map((row) =>
    table.columns.map((column) => table.cell(row, column)),
  );
  const columns = table.columns.map((_, at) => rows.map((row) => row[at]));
  const areLists = (lines: string[][]): boolean => {
    const rankers = lines.map(([ranker]) => ranker);
    const lists = lines.map((line) => line.slice(1, line.findLastIndex(Boolean) + 1));
    const isSound = (ids: string[]): boolean =>
      !ids.includes("") && new Set(ids).size === ids.length;
    return (
      isSound(rankers) &&
      lists.every(isSound) &&
      (rankers.every(programs.has) || lists.every((list) => list.every(programs.has)))
    );
  };
  const [inRows, inColumns] = [areLists(rows), areLists(columns)];
  if (!inRows && !inColumns) return undefined;
  const answer =
    inRows && inColumns
      ? table.findings.ask(
          `lists:${table.name}`,
          `Which way do the lists in ${table.account.file} run?`,
          {
            rows: "Each row is a ranker, then their choices",
            columns: "Each column is a ranker, with their choices below",
          },
        )
      : inRows && "rows";
  return answer === "rows" ? "bare-rows" : "columns";
}

/** A list of members with a column of numbers for each member of the other side. */
function headsMembers(table: Table, directories: Directories): boolean {
  return SIDES.some((side) => {
    const members = directories[side];
    return (
      members.share(idColumns(table, members).map((column) => table.headings[column].text)) > 0.5
    );
  });
}

function holdsList(cell: string, directories: Directories, atLeast = 2): boolean {
  return SIDES.some((side) => {
    const members = directories[side];
    const items = splitList(cell, members.has)?.flat() ?? [];
    return items.length >= atLeast && members.share(items) > 0.5;
  });
}

export function namesBothSides(table: Table, programs: Directory): boolean {
  const column = sideColumn(table, "program");
  if (column === undefined || sideColumn(table, "applicant") === undefined) return false;
  // A "school" column in a list of applicants says where they come from.
  if (!table.headings[column].loose) return true;
  return table.find("rank") !== undefined || programs.share(table.sample([column])) > 0.5;
}
