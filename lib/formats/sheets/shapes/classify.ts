import type { Directories } from "../members/directory";
import { otherSide, SIDES } from "../reading";
import { keyColumn, sideColumn, valueColumns } from "../tables/columns";
import { isNumeric } from "../tables/numbers";
import type { Table } from "../tables/table";
import { layoutOf, namesBothSides } from "./detect-layout";
import { rankingSide } from "./detect-side";
import { mentions, sideInName } from "./file-name";
import type { Shape } from "./shape";

/**
 * What a table holds, judged by its header, its name and the ids met so far. Until `final`, a
 * doubtful table is left for when more ids are known; after that, the doubt becomes a question.
 */
export function classify(
  table: Table,
  directories: Directories,
  others: readonly Table[],
  final: boolean,
): Shape | undefined {
  const told = table.findings.given(`sheet:${table.name}`);
  if (isLeftOut(table)) return { kind: "ignore" };
  const shape = told ? undefined : recognise(table, directories, others, final);
  return shape ?? (final || told ? askWhatItHolds(table, directories, final) : undefined);
}

/** An empty sheet, a page of notes, or a result that was saved beside its market. */
export function isLeftOut(table: Table): boolean {
  const { name, header, findings } = table;
  const told = findings.given(`sheet:${name}`);
  const isNotes = /^(read ?me|instructions?|notes?|help|about|licen[cs]e)(\.\w+)?$/i.test(name);
  const isResult =
    table.headings.map(({ text }) => text).join() === "applicant,program" &&
    mentions(table, /^(results?|match(es|ing)?|assignments?|out(put)?)$/);
  return header < 0 || ((isNotes || isResult) && !told);
}

function recognise(
  table: Table,
  directories: Directories,
  others: readonly Table[],
  final: boolean,
): Shape | undefined {
  const has = (field: Parameters<Table["find"]>[0]): boolean => table.find(field) !== undefined;
  if (has("partner") && has("partnerProgram")) return { kind: "couples" };
  if (has("email") && !has("capacity") && sideColumn(table, "applicant") === undefined) {
    const isStaff = has("role") || mentions(table, /^(staff|contacts?|directors?|coordinators?)$/);
    if (isStaff && sideInName(table.name) !== "applicant") return { kind: "staff" };
  }

  const layout = layoutOf(table, directories, final);
  if (layout === "later") return undefined;
  if (layout) {
    const side = rankingSide(table, layout, directories, others);
    return side && { kind: "rankings", side, layout };
  }
  if (has("capacity")) return { kind: "roster", side: "program" };

  const named = SIDES.filter((side) => {
    const column = sideColumn(table, side);
    return column !== undefined && !table.headings[column].loose;
  });
  const side = named.length === 1 ? named[0] : sideInName(table.name);
  const unknown = table.columns.filter((column) => !table.headings[column].field);
  const isExam =
    mentions(table, /^(exams?|tests?|scores?|marks|grades|merit)$/) &&
    unknown.some((column) => table.hasCells(column) && table.sample([column]).every(isNumeric));
  const scores = isExam || valueColumns(table).length > 0;
  if (
    scores &&
    side !== "program" &&
    named.length < 2 &&
    keyColumn(table, "applicant") !== undefined
  ) {
    return { kind: "exam-scores" };
  }
  // Anything that may be a ranking in an unknown form must not pass for a plain list of names.
  const hidesRanks =
    scores ||
    mentions(table, /^(rank(s|ings?)?|pref(s|erences?)?|choices?|scores?)$/) ||
    (side &&
      unknown.some((column) => directories[otherSide(side)].share(table.sample([column])) > 0.5));
  if (!side || named.length === 2 || hidesRanks || keyColumn(table, side) === undefined)
    return undefined;
  return side === "program" || directories.program.size > 0 || final
    ? { kind: "roster", side }
    : undefined;
}

function askWhatItHolds(table: Table, directories: Directories, final: boolean): Shape | undefined {
  const { file } = table.account;
  const told = table.findings.given(`sheet:${table.name}`);
  const layout = layoutOf(table, directories, final);
  if (!final && told?.endsWith("rankings") && (layout === "later" || !layout)) return undefined;
  const rankings = {
    "applicant-rankings": "Applicants' rankings of programs",
    "program-rankings": "Programs' rankings of applicants",
  };
  const lists = {
    programs: "A list of programs",
    applicants: "A list of applicants",
    "exam-scores": "One score for each applicant, used by every program",
  };
  const isRanking = layout && (!told || told in rankings || told === "ignore");
  const headings = table.columns.slice(0, 6).map((column) => table.title(column));
  const answer = table.findings.ask(
    `sheet:${table.name}`,
    isRanking
      ? `Whose rankings are in ${file}?`
      : `What is in ${file}? Its header begins ${headings.join(", ")}.`,
    { ...rankings, ...(isRanking ? {} : lists), ignore: "Something else: leave it out" },
  );
  if (answer === undefined) return undefined;
  if (answer !== "ignore" && !answer.endsWith("rankings")) checkHasHeader(table, answer);
  if (answer === "ignore" || answer === "exam-scores") return { kind: answer };
  const side = answer.startsWith("applicant") ? "applicant" : "program";
  if (!answer.endsWith("rankings")) return { kind: "roster", side };
  const fallback = namesBothSides(table, directories.program) ? "pairs" : "rows";
  return { kind: "rankings", side, layout: layout && layout !== "later" ? layout : fallback };
}

/** With no heading that we know, the first row may be a member, who must not be lost unnoticed. */
function checkHasHeader(table: Table, holds: string): void {
  if (table.columns.some((column) => table.headings[column].field)) return;
  const example =
    { programs: "program,capacity", applicants: "applicant" }[holds] ?? "applicant,score";
  const looksLikeData = table.headings.some(({ text }) => isNumeric(text) || text.includes("@"));
  const cause = `${table.title(table.columns[0])} is not a heading that Tiermatch knows.`;
  const remedy = `If the row is data, add a header such as "${example}" above it.`;
  if (looksLikeData) table.problem(table.header, table.columns[0], cause, remedy);
  else table.findings.warnings.push(`${table.account.file}: ${cause} ${remedy}`);
}
