import { isNumeric } from "../cells/numbers";
import type { Party } from "../reading";
import { COLUMN_ROLES } from "../roles";
import { bracketed, gridRow } from "./headings";
import { ownerColumn } from "./key-column";
import type { Look } from "./look";
import { givesLists, hasCapacities } from "./whose";

export interface Matrix {
  /** The columns of numbers, each with whom it is about. */
  readonly members: ReadonlyMap<number, string>;
  /** Absent where the ids fit either party. */
  readonly across?: Party;
  /** R calls its columns V1, V2 and so on. */
  readonly isFromR?: boolean;
}

const found = new WeakMap<Look, Matrix | undefined>();

/** Whether the table has a column of numbers for each member of a party. */
export function findMatrix(look: Look): Matrix | undefined {
  if (!found.has(look))
    found.set(look, look.view.header < 0 || look.view.frame.turned ? undefined : search(look));
  return found.get(look);
}

function search(look: Look): Matrix | undefined {
  const { columns, headings, context, told } = look;
  const { program } = context.names;
  const corner = headings[columns[0]];
  const isFromR =
    columns.every(
      (column) =>
        /^V\d+$/.test(headings[column].text) || (column === columns[0] && corner.text === ""),
    ) && columns.length > 1;
  const isLabel =
    corner.text === "" ||
    !/^(rank|score|value|capacity|)$/.test(corner.field ?? "") ||
    /[\\/]/.test(corner.text) ||
    !!look.given("header");
  const isMember = program.has(corner.text) || context.names.applicant.has(corner.text);
  const numeric = columns.filter((column) => {
    const role = told.get(column);
    const isCorner =
      column === columns[0] &&
      !(isFromR && corner.text) &&
      (isLabel || !look.isNumbers(column) || !isMember);
    return (
      !isCorner &&
      headings[column].text !== "" &&
      (!role || COLUMN_ROLES[role].by) &&
      (look.isNumbers(column) || !look.hasCells(column))
    );
  });
  const cells = look.sample(numeric);
  if (cells.length === 0 || (!isLabel && isNumeric(corner.text))) return undefined;
  if (program.has(corner.text) && look.shareIn(cells, "applicant") > 0.9 && !look.given("header"))
    return undefined;
  const unknown = numeric.filter(
    (column) =>
      /^(city|description|institution|name|)$/.test(headings[column].field ?? "") ||
      headings[column].loose ||
      told.has(column),
  );
  const asWritten = (list: number[]): Map<number, string> =>
    new Map(
      list.map((column) => [column, bracketed(headings[column].text) ?? headings[column].text]),
    );
  if (isFromR) return { members: asWritten(numeric), isFromR };
  const sides = [columns[0], ownerColumn(look, "program")].filter(
    (column) => !numeric.includes(column),
  );
  const down = Math.max(0, ...sides.map((column) => look.share(column, "program")));

  for (const party of ["program", "applicant"] as const) {
    const { has } = context.names[party];
    const memberIn = (column: number): string | undefined =>
      [
        headings[column].text,
        gridRow(headings[column].text),
        headings[column].text.split(" - ").at(-1),
      ].find((text) => text !== undefined && has(text));
    const hits = numeric.filter((column) => memberIn(column) !== undefined);
    const plain = hits.filter((column) => !headings[column].field);
    const isGrid = hits.filter((column) => memberIn(column) !== headings[column].text).length > 1;
    const misses = unknown.filter((column) => !hits.includes(column) && look.hasCells(column));
    if (hits.length === 0 || (!isGrid && hits.length <= misses.length)) continue;
    // "Student, Project, Rank" is no matrix, whatever the programs are called.
    const namesBoth = columns.some(
      (column) =>
        !numeric.includes(column) && look.share(column, party) > 0.5 && !look.isNumbers(column),
    );
    if (namesBoth || (plain.length === 0 && !isGrid && hits.length < 2)) continue;
    // Under a name that is not a heading, programs' numbers are someone's list.
    if (
      !isLabel &&
      hits.every((column) => isNumeric(headings[column].text)) &&
      (party === "applicant"
        ? down > 0.5 && program.has(corner.text)
        : look.shareIn(cells, "program") === 1 || context.names.applicant.has(corner.text))
    )
      continue;
    if (
      numeric.length === columns.length ||
      (corner.text && columns.some((column) => !headings[column].text && look.isNumbers(column)))
    )
      continue;

    const question = (column: number): string => headings[column].text.slice(0, 12);
    const kin = misses.filter(
      (column) =>
        !isGrid ||
        hits.some((hit) => question(hit) === question(column) && gridRow(headings[column].text)),
    );
    // A member's column is theirs whatever is in it, and the reader will say what is wrong.
    const spoilt = columns.filter(
      (column) =>
        column !== columns[0] && !headings[column].field && memberIn(column) !== undefined,
    );
    const members = new Map([
      ...asWritten(kin),
      ...[...hits, ...spoilt].map((column) => [column, memberIn(column) as string] as const),
    ]);
    const onTop = look.shareIn([...members.values()], "program");
    return {
      members,
      across: Math.abs(onTop - down) > 0.5 ? (onTop > down ? "program" : "applicant") : undefined,
    };
  }
  // Programs down the side, and applicants whom no other table names.
  const areSeated = context.hasCycle || context.others.some(hasCapacities);
  const isTold = context.holds?.endsWith("rankings") && look.shareIn(cells, "program") < 1;
  const people = numeric.filter(
    (column) => !/capacity|minimum|limit|seats|itude/.test(headings[column].field ?? ""),
  );
  const areAll =
    numeric.length === columns.length - 1 &&
    (corner.text === "" || (people.length > 2 && unknown.length > 0));
  const isWide =
    (areAll || (unknown.length >= 2 && unknown.length >= columns.length - 2)) &&
    !look.has("choice") &&
    look.tellsApart(columns[0]) &&
    !numeric.includes(columns[0]);
  const isSeries =
    people.every((column) => /\d/.test(headings[column].text)) &&
    look.shareIn(cells, "applicant") > 0.5;
  const isSeated =
    down > 0.5 &&
    areSeated &&
    !look.has("capacity") &&
    (isLabel || look.shareIn(cells, "program") < 1 || !look.isNumbers(columns[0]));
  const isWhole =
    look.has("capacity") &&
    !context.hasCycle &&
    !context.others.some((other) => givesLists(other, "applicant"));
  if (!isWide || isSeries || !(isTold || isSeated || (isWhole && unknown.length > 1)))
    return undefined;

  return {
    members: asWritten(areAll ? people : unknown),
    across:
      down > 0.5 &&
      look.shareIn(
        people.map((column) => headings[column].text),
        "program",
      ) < 0.5
        ? "applicant"
        : undefined,
  };
}
