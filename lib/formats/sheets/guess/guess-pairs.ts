import { otherParty, PARTIES, type Party } from "../reading";
import { COLUMN_ROLES } from "../roles";
import { partyInName } from "./headings";
import { headedKey, ownerColumn, partyColumn } from "./key-column";
import type { Draft, Look } from "./look";
import { startsAtOne, valueColumns, valueRole } from "./values";
import { givesLists, partyByName, whose } from "./whose";

type Pair = Record<Party, number>;

/** The two columns of a table with a row for each applicant and program, if it is one. */
export function findPair(look: Look): Pair | undefined {
  const { headings, context, told } = look;
  if (look.has("choice") || look.view.frame.turned) return undefined;
  const [applicant, program] = PARTIES.map((party) => partyColumn(look, party));
  const isSure = (column: number): boolean => look.share(column, "program") > 0.5;
  const values = valueColumns(look).filter(
    (column) =>
      headings[column].field !== "list" || look.isNumbers(column) || !look.hasCells(column),
  );
  if (applicant !== undefined && program !== undefined) {
    // A "school" column in a list of applicants says where they come from.
    const isNamed = !headings[program].loose || look.has("rank", "capacity") || isSure(program);
    const pair = { applicant, program: programKey(look, program, applicant) };
    if (isNamed && values.length > 0) return pair;
    const holdsLists = [applicant, program].some((column, at) =>
      look.view
        .sample(column)
        .some(
          (cell) =>
            look.shareIn([cell], PARTIES[at]) > 0 && look.itemsOf(cell, PARTIES[at]).length > 1,
        ),
    );
    const isPlain =
      !holdsLists &&
      !look.has("list") &&
      (context.holds?.endsWith("rankings") || !look.tellsApart(applicant));
    const hasNumbers = look.findAll(undefined).some((column) => look.isNumbers(column));
    if (isNamed && isPlain && (context.holds || hasNumbers)) return pair;
  }

  // By contents: one column of programs, beside people who come again and a column of numbers.
  const sure = look.columns.filter(
    (column) => !told.has(column) && isSure(column) && !values.includes(column),
  );
  const worded = sure.filter((column) => !look.isNumbers(column));
  // Numbered programs look like ranks, so the rest of the table must be nothing but pairs.
  const isBare =
    look.columns.length <= 6 &&
    look.view.distinct([look.columns[0]]).length < look.view.body.length * 0.9;
  const holding =
    worded.length > 0 || !isBare
      ? worded
      : sure
          .filter((column) => look.share(column, "program") === 1 && column <= look.columns[1])
          .slice(-1);
  const named =
    program !== undefined && (!headings[program].loose || isSure(program)) ? program : undefined;
  // With no other table to go by, the programs are the column that a number of seats follows.
  const [first, second, ...rest] = look.columns;
  const areSeats = (column: number): boolean =>
    look.isNumbers(column) && look.follows(column, second) && !look.follows(column, first);
  const seated =
    context.needsSeats && isBare && !look.tellsApart(second ?? first) && rest.some(areSeats)
      ? second
      : undefined;
  const chosen =
    named ??
    seated ??
    (holding.length === 1 ? holding[0] : (look.find("list") ?? programByAnswers(look)));
  if (
    chosen === undefined ||
    (look.has("capacity") &&
      applicant === undefined &&
      named !== undefined &&
      look.tellsApart(named))
  )
    return undefined;
  const owner = ownerColumn(look, "applicant");
  const person =
    applicant ??
    headedKey(look, "applicant") ??
    (owner === chosen ? look.columns.find((column) => column > chosen) : owner);
  if (person === undefined || person === chosen || look.has("timestamp")) return undefined;
  const numbers = look.columns.filter(
    (column) =>
      column !== person &&
      column !== chosen &&
      look.isNumbers(column) &&
      (values.includes(column) || !headings[column].field),
  );
  const lists = look.columns.filter(
    (column) =>
      column !== person &&
      !numbers.includes(column) &&
      look.share(column, "applicant") > 0.5 &&
      !headings[column].field,
  );
  const repeats = (column: number): boolean =>
    look.view.distinct([column]).length < look.view.body.length;
  const comesAgain =
    repeats(Math.min(person, chosen)) ||
    (person < chosen
      ? false
      : repeats(person) && !look.isNumbers(person) && look.share(person, "applicant") > 0.5);
  if (numbers.length === 0 || lists.length > 0 || !comesAgain) return undefined;
  return { applicant: person, program: chosen };
}

/** Once the seats or the ranks have been named, the two leading columns that repeat are the pair. */
function programByAnswers(look: Look): number | undefined {
  const { told } = look;
  const [first, second] = look.columns.filter(
    (column) => !told.has(column) && !look.headings[column].field,
  );
  const owner = partyColumn(look, "applicant");
  const candidates = (owner === undefined ? [second, first] : [first]).filter(
    (column) => column !== undefined && !look.tellsApart(column),
  );
  const seats = [...told].find(([, role]) => role === "capacity")?.[0];
  if (seats !== undefined) return candidates.find((column) => look.follows(seats, column));
  return [...told.values()].some((role) => COLUMN_ROLES[role].by === "applicant")
    ? candidates[0]
    : undefined;
}

/** "Program" may hold a name that several share, or that no other table uses, beside a "Code". */
function programKey(look: Look, named: number, applicant: number): number {
  const code = look
    .findAll("id", null)
    .find((column) => !look.follows(column, applicant) && look.follows(named, column));
  if (code === undefined || look.told.has(named)) return named;
  const isFiner = !look.follows(code, named) && !look.tellsApart(code);
  return isFiner || look.share(code, "program") > look.share(named, "program") + 0.5 ? code : named;
}

export function guessPairs(look: Look, pair: Pair): Draft {
  const { headings, context, told } = look;
  const columns: Draft["columns"] = new Map(
    PARTIES.map((party) => [pair[party], { role: party, key: true }]),
  );
  const values = valueColumns(look).filter((column) => !columns.has(column) && !told.has(column));
  const givers = [...told.values()].flatMap((role) => COLUMN_ROLES[role].by ?? []);
  const isElsewhere = (party: Party): boolean =>
    context.others.some((other) => givesLists(other, party));
  const leading = pair.applicant < pair.program ? "applicant" : "program";

  // National offices keep the applicant's rank and the program's score in one table.
  const isRank = (column: number): boolean => headings[column].field !== "score";

  const isJoint =
    values.length + givers.length > 1 &&
    !isElsewhere("applicant") &&
    context.holds !== "program-rankings";
  const ranks = values.filter(
    (column) => isJoint && isRank(column) && startsAtOne(look, column, pair.applicant),
  );
  const byHeading = ranks.filter(
    (column) => headings[column].party === "applicant" || headings[column].field === "list",
  );
  const own = [ranks, byHeading, values.filter(isRank)].find(({ length }) => length === 1)?.[0];
  const isRanked =
    look.has("rank") || (look.has("list") && leading === "applicant" && values.length > 0);
  const guess =
    givers.includes("applicant") || (isJoint && own !== undefined)
      ? "applicant"
      : (givers[0] ??
        (partyInName(look.name) ? partyByName(look, leading) : isRanked ? leading : undefined));
  const party = whose(look, guess);

  const other = otherParty(party);
  const unnamed = look
    .findAll(undefined)
    .filter((column) => !columns.has(column) && look.isNumbers(column));
  const isAnswered = context.findings.answers[`${party}-values`] && unnamed.length === 1;
  const main = givers.includes(party)
    ? undefined
    : isJoint && party === "applicant"
      ? own
      : (values[0] ?? (isAnswered ? unnamed[0] : undefined));
  if (main !== undefined) columns.set(main, { role: valueRole(look, main, party) });
  const rest = values.filter((column) => column !== main);
  if (
    party === "applicant" &&
    main !== undefined &&
    rest.length === 1 &&
    !givers.includes(other) &&
    !isElsewhere(other)
  )
    columns.set(rest[0], { role: valueRole(look, rest[0], other) });
  return { look, holds: `${party}-rankings`, layout: "pairs", columns };
}
