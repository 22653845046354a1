import { PARTIES, type Party } from "../reading";
import { labelsOf, TABLE_ROLES, type TableRole } from "../roles";
import { examples } from "../wording";
import { choiceColumns } from "./choice-columns";
import { mentions, partyInName } from "./headings";
import { headedKey, keyColumn, ownerColumn, partyColumn } from "./key-column";
import type { Draft, Look } from "./look";
import { valueColumns, valueRole } from "./values";
import { givesLists, whose } from "./whose";

/** A table with a row for each member: their choices, their details, or both. */
export function guessRows(look: Look, ranker?: Party): Draft {
  const { context } = look;
  const isFromR =
    look.view.frame.turned && look.sample([look.columns[0]]).every((cell) => /^V\d+$/.test(cell));
  const guess = ranker ?? (isFromR ? partyInName(look.name) : ownerOf(look));
  const told = context.holds && TABLE_ROLES[context.holds];
  const likely = told?.of ?? guess ?? "applicant";
  const isSeats =
    look.view.frame.turned &&
    look.columns.length === 2 &&
    likely === "program" &&
    look.isNumbers(look.columns[1]) &&
    (look.has("capacity") || look.share(look.columns[1], "applicant") < 1);
  const hasChoices = told
    ? told.by !== undefined
    : !isSeats &&
      !isPairList(look) &&
      !isDetails(look, likely) &&
      choiceColumns(look, likely, ownerColumn(look, likely)).size > 0;
  const holds: TableRole = hasChoices
    ? `${whose(look, guess)}-rankings`
    : (context.holds ?? listOf(look));
  const party = TABLE_ROLES[holds].of;
  if (!party) return { look, holds, layout: "rows", columns: new Map() };

  const columns = hasChoices
    ? choiceColumns(look, party, ownerColumn(look, party))
    : (new Map() as Draft["columns"]);
  const key = keyColumn(look, party, [...columns.keys()]);
  columns.set(key, { role: party, key: true });
  if (
    holds === "exam-scores" &&
    ![...look.told.values()].some((role) => role.startsWith("program-"))
  ) {
    const unnamed = look
      .findAll(undefined)
      .filter((column) => column !== key && look.isNumbers(column));
    const [best, ...rest] = valueColumns(look);
    const scores =
      best === undefined
        ? unnamed
        : [
            best,
            ...rest.filter((column) => look.headings[column].field === look.headings[best].field),
          ];
    // A cycle stores several scores as fields, for a rule to weigh.
    for (const column of context.isForCycle && scores.length > 1 ? [] : scores)
      columns.set(column, { role: valueRole(look, column, "program") });
  }
  return { look, holds, layout: "rows", columns, byNumber: isFromR };
}

/** One form's export may hold both the choices and the score. */
export function addScores({ look, columns, holds, layout }: Draft): void {
  const { others } = look.context;
  const hasMinimums = others.some((other) =>
    other.columns.some(({ role }) => role === "minimum-score"),
  );
  const isWanted = others.every(
    (other) => !givesLists(other, "program") || (hasMinimums && other.holds === "program-rankings"),
  );
  const scores = [
    ...look.findAll("score"),
    ...(layout === "rows" ? look.findAll("value") : []),
  ].filter((column) => !columns.has(column) && look.hasCells(column));
  if (look.context.isForCycle && scores.length > 1) return;
  if (layout === "matrix" && look.context.findings.answers["unranked-programs"]) return;
  if (holds !== "applicant-rankings" || !isWanted || scores.some((column) => look.told.has(column)))
    return;
  for (const column of scores) columns.set(column, { role: valueRole(look, column, "program") });
}

/** "applicant, program" and nothing more may be choices, applications or a result. */
function isPairList(look: Look): boolean {
  const [applicant, program] = PARTIES.map((party) => partyColumn(look, party));
  if (applicant === undefined || program === undefined || look.has("choice", "list")) return false;
  const isList = (column: number, party: Party): boolean =>
    look.share(column, party) > 0.5 &&
    look.view.sample(column).some((cell) => look.itemsOf(cell, party).length > 1);
  return !isList(program, "program") && !isList(applicant, "applicant");
}

/** Without a header, cells that name nobody are a member's details rather than their choices. */
function isDetails(look: Look, party: Party): boolean {
  if (look.view.header >= 0 || look.view.frame.turned) return false;
  const rest = look.columns.slice(1);
  const isSeats = party === "program" && rest.length === 1 && look.isNumbers(rest[0]);
  if (isSeats && look.share(rest[0], "applicant") < 1) return true;
  const isRanking =
    party === "program" &&
    look.context.names.applicant.isEmpty &&
    rest.length > 1 &&
    mentions(look.name, /^(rank|pref|choice)/);
  return (
    !isRanking &&
    rest.every((column) => look.share(column, party === "program" ? "applicant" : "program") === 0)
  );
}

/** Whose rows they are, by the headings and else by the ids. */
function ownerOf(look: Look): Party | undefined {
  const { program } = look.context.names;
  if (look.findAll("capacity").some((column) => look.isNumbers(column))) return "program";
  const key = ownerColumn(look, "program");
  const leading = look.headings.find(
    ({ party, field }) => party && /^(who|id|name|email)$/.test(field ?? ""),
  );
  if (leading?.party === "applicant" || program.isEmpty)
    return leading?.loose === false ? leading.party : (leading?.party ?? partyInName(look.name));
  const rest = look.columns.filter(
    (column) => column !== key && /^(list|choice|)$/.test(look.headings[column].field ?? ""),
  );
  const choosesPrograms = look.shareIn(look.sample(rest), "program") > 0.5;
  if (look.share(key, "program") < 0.5)
    return leading?.party && !leading.loose && !choosesPrograms ? "program" : "applicant";
  if (leading && !leading.loose && (key === look.columns[0] || look.isNumbers(key)))
    return "program";
  // Both parties may be numbered from 1.
  if (choosesPrograms) return partyInName(look.name);
  return key === ownerColumn(look, "applicant") || key === look.columns[0]
    ? "program"
    : "applicant";
}

/** What a table without choices lists. */
function listOf(look: Look): TableRole {
  const { name, headings } = look;
  if (look.findAll("capacity").some((column) => look.isNumbers(column) || !look.hasCells(column)))
    return "programs";
  const named = PARTIES.filter(
    (party) =>
      headings[partyColumn(look, party) ?? -1]?.loose === false ||
      [...look.told.values()].includes(party),
  );
  const key = ownerColumn(look, "applicant");
  const byIds = look.isNumbers(key)
    ? undefined
    : PARTIES.find((party) => look.share(key, party) > 0.5);
  const party = named.length === 1 ? named[0] : (partyInName(name) ?? byIds);
  const hasNumbers = look
    .findAll(undefined)
    .some((column) => column !== key && look.isNumbers(column));
  const hasScores =
    valueColumns(look).length > 0 ||
    (hasNumbers && mentions(name, /^(exams?|tests?|scores?|marks|grades|merit)$/));
  if (
    hasScores &&
    party !== "program" &&
    named.length < 2 &&
    (byIds ?? headedKey(look, "applicant")) !== undefined
  )
    return "exam-scores";

  // Anything that may be a ranking in an unknown form must not pass for a plain list of names.
  const mayRank =
    hasScores ||
    (isPairList(look) && named.length === 2) ||
    mentions(name, /^(rank(s|ings?)?|pref(s|erences?)?|choices?|scores?)$/);
  const isUnknown =
    look.view.header >= 0 &&
    !headings.some(({ field }) => field) &&
    party === "applicant" &&
    !byIds;
  if (party && !mayRank && !isUnknown) return `${party}s`;
  const top =
    look.view.header < 0 ? look.view.grid.row(look.view.body[0]) : headings.map(({ text }) => text);
  const hint =
    look.columns.length === 1 && top.join("").includes(" ")
      ? " If spaces separate its cells, use commas, semicolons or tabs."
      : "";
  const roles = [
    "applicant-rankings",
    "program-rankings",
    "programs",
    "applicants",
    "exam-scores",
    ...(look.context.isForCycle && isPairList(look) ? (["applications"] as const) : []),
    "ignore",
  ] as const;
  look.ask(
    "sheet",
    `What is in {}? It begins ${examples(top.filter(Boolean), 6)}.${hint}`,
    labelsOf(TABLE_ROLES, roles),
  );
  return "ignore";
}
