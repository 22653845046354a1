import { wordsOf } from "../cells/numbers";
import { COLUMN_ROLES, type ColumnRole, labelsOf } from "../roles";
import { examples } from "../wording";
import { keyOf } from "./column-roles";
import { isCapacityWord, mentions, TRAIT } from "./headings";
import type { Draft } from "./look";
import { startsAtOne } from "./values";
import { givesLists, hasCapacities } from "./whose";

const LIMIT =
  /^(quotas?|limits?|min|minimum|max|maximum|reserved?|cut|cutoff|threshold|seats|places|capacity|cap)$/;

const NUMBERS: ColumnRole[] = [
  "applicant-rank",
  "applicant-score",
  "program-rank",
  "program-score",
];

/** Asks about each column without a role that looks like a capacity, a limit, a score or choices. */
export function askAboutUnused(draft: Draft): void {
  const { look, columns, layout, holds } = draft;
  const { headings, context, view } = look;
  const { findings, others } = context;
  const [applicant, program] = [keyOf(draft, "applicant"), keyOf(draft, "program")];
  const roles = [...[...columns.values()].map(({ role }) => role), ...look.told.values()];
  const own = { holds, columns: roles.map((role) => ({ heading: "", role })) };
  const unused = look.columns.filter((column) => {
    const { field, text } = headings[column];
    const isStray = view.header >= 0 && text === "";
    // In several languages, a note is a grade.
    const isGrade = /^notes?$/i.test(text) && look.isNumbers(column);
    return (
      !columns.has(column) &&
      !look.told.has(column) &&
      !isStray &&
      !(applicant !== undefined && layout === "rows" && context.isField?.(text)) &&
      (isGrade || /^(rank|score|value|list|)$/.test(field ?? "")) &&
      look.hasCells(column)
    );
  });
  const ask = (column: number, kind: string, offered: ColumnRole[]): void => {
    const prompt = `In ${view.grid.source.label}, ${look.title(column)} looks like ${kind}: ${examples([...new Set(view.sample(column))].slice(0, 3))}. What is it?`;
    const isStorable = context.isForCycle && applicant !== undefined;
    findings.ask(view.columnKey(column), prompt, {
      ...labelsOf(COLUMN_ROLES, offered),
      ...(isStorable && { other: "Something else: store it as a field" }),
      ...labelsOf(COLUMN_ROLES, ["ignore"]),
    });
  };

  const isWhole = (column: number): boolean =>
    view.sample(column).every((cell) => /^\d{1,5}([.,]0+)?$/.test(cell));
  const describesProgram = (column: number): boolean =>
    program !== undefined && (layout !== "pairs" || look.follows(column, program));
  const needsSeats =
    !roles.includes("capacity") &&
    (layout !== "rows" || (program !== undefined && look.tellsApart(program))) &&
    (context.needsSeats ||
      (holds === "programs" && context.hasCycle && !others.some(hasCapacities)));
  const seats = unused.filter(
    (column) => needsSeats && describesProgram(column) && isWhole(column),
  );
  const saysSeats = (text: string): boolean => wordsOf(text).some(isCapacityWord);
  const isPlain =
    seats.length === 1 &&
    layout === "rows" &&
    !mentions(headings[seats[0]].text, /^(min|minimum|reserved)$/) &&
    (view.frame.turned ||
      saysSeats(headings[seats[0]].text) ||
      saysSeats(look.name) ||
      (headings[seats[0]].text === "" &&
        !!(look.given("sheet") ?? /program|project/i.exec(look.name))));
  // Where everyone chooses alike, their ranks follow the programs as seats do.
  const mayRank = (column: number): boolean =>
    layout === "pairs" &&
    applicant !== undefined &&
    !look.follows(column, applicant) &&
    startsAtOne(look, column, applicant);
  const likeliest = seats.find((column) => !mayRank(column));
  const ranksOrSeats = likeliest === undefined ? "ranks or the capacity" : "ranks";
  if (seats.length > 0) columns.set(likeliest ?? seats[0], { role: "capacity" });

  const hasOwnNumbers = roles.some(
    (role) => COLUMN_ROLES[role].by && holds.startsWith(COLUMN_ROLES[role].by),
  );
  const tables = [own, ...others];
  const lacksScores =
    !tables.some((table) => givesLists(table, "program")) &&
    tables.some((table) => givesLists(table, "applicant"));
  for (const column of unused) {
    const { text, field } = headings[column];
    if (seats.includes(column)) {
      if (!isPlain)
        ask(column, mayRank(column) ? ranksOrSeats : "the capacity", [
          "capacity",
          "minimum-score",
          ...(layout === "pairs" ? NUMBERS : []),
        ]);
    } else if (!look.isNumbers(column)) {
      const hasChoices = holds.endsWith("rankings") && layout === "rows";
      const share = look.share(column, applicant === undefined ? "applicant" : "program");
      if (hasChoices && (view.header < 0 || (share > 0.2 && share <= 0.5)))
        ask(column, "data", [
          "choice",
          applicant === undefined ? "program-name" : "applicant-name",
        ]);
    } else if (layout === "pairs" && !hasOwnNumbers) {
      ask(column, "ranks or scores", NUMBERS);
    } else if (
      describesProgram(column) &&
      (mentions(text, LIMIT) ||
        mentions(text, TRAIT) ||
        (!field && context.elsewhere([text]) > 0 && layout === "rows") ||
        view.sample(column).some((cell) => layout === "rows" && cell.endsWith("%")) ||
        (layout === "rows" && !look.has("capacity") && !field) ||
        (look.told.size > 0 && !headings[program ?? 0].field))
    ) {
      ask(column, "a quota or a limit", [
        "minimum-score",
        "minimum",
        "reserved-seats",
        "group-limit",
      ]);
    } else if (
      applicant !== undefined &&
      lacksScores &&
      !view.sample(column).every((cell) => context.isForCycle && /^[01]$/.test(cell)) &&
      !view.sample(column).every((cell) => /^\d{6,}$/.test(cell))
    ) {
      if (context.isForCycle) ask(column, "a score", ["program-score", "program-rank"]);
      else if (findings.answers["unranked-programs"] && !field)
        findings.warnings.push(
          `${view.grid.source.label}: ${look.title(column)} may be a score, and was not used.`,
        );
      else if (!findings.answers["unranked-programs"] || layout === "pairs")
        ask(column, "a score", ["program-score", "program-rank"]);
      else findings.warnings.push(`${view.grid.source.label}: ${look.title(column)} was not used.`);
    }
  }
}
