import { shareOf, wordsOf } from "../cells/numbers";
import { isSameName, splitTraits, traitInHeading, yesOrNo } from "../cells/traits";
import { reservesAmong } from "../flags";
import { COLUMN_ROLES, type ColumnRole, labelsOf } from "../roles";
import { keyOf } from "./column-roles";
import { GROUP, isCapacityWord, mentions, SUPERVISOR, TRAIT } from "./headings";
import { partyColumn } from "./key-column";
import type { Draft, Look } from "./look";
import { valueColumns, valueRole } from "./values";

function freeColumns({ look, columns }: Draft): number[] {
  return look.columns.filter((column) => !columns.has(column) && !look.told.has(column));
}

/** A table of supervisors or other groups, with their limits or their lists. */
export function guessGroups(look: Look, holds: "groups" | "group-rankings"): Draft {
  const { headings, told } = look;
  const draft: Draft = { look, holds, layout: "rows", columns: new Map() };
  const give = (role: ColumnRole, fits: (column: number) => boolean): void => {
    const column = [...told.values()].includes(role) ? undefined : freeColumns(draft).find(fits);
    if (column !== undefined) draft.columns.set(column, { role });
  };
  const means = (pattern: RegExp) => (column: number) => pattern.test(headings[column].field ?? "");
  const isPlain = (column: number): boolean => headings[column].field === undefined;
  if (holds === "group-rankings") {
    give("applicant", (column) => column === partyColumn(look, "applicant"));
    const [values] = valueColumns(look);
    if (values !== undefined) give(valueRole(look, values, "program"), (at) => at === values);
    give("group", () => true);
    return draft;
  }
  give("group-limit", means(/^(capacity|group-limit)$/));
  const limitless = ![...draft.columns.values()].length;
  const numbers = freeColumns(draft).filter((at) => at > look.columns[0] && look.isNumbers(at));
  if (limitless && numbers.length === 1) give("group-limit", (column) => column === numbers[0]);
  give("program", (column) => headings[column].party === "program" && !headings[column].loose);
  const candidates = freeColumns(draft).filter((column) => !means(/^within$/)(column));
  const isKey = (column: number): boolean =>
    mentions(headings[column].text, GROUP) || means(/^(id|name)$/)(column);
  // Beside its supervisors, a table may name their departments.
  const keys = [...candidates.filter(isKey), ...candidates];
  const apart = keys.find((column) => isKey(column) && look.tellsApart(column));
  const isListing = [...draft.columns.values()].some(({ role }) => role === "program");
  give("group", (column) => column === ((isListing ? undefined : apart) ?? keys[0]));
  give("group-name", (column) => mentions(headings[column].text, /^name$/));
  const key = [...draft.columns].find(([, { role }]) => role === "group")?.[0];
  const ids = new Set(key === undefined ? [] : look.view.sample(key));
  give(
    "within",
    (column) =>
      means(/^within$/)(column) ||
      (!look.isNumbers(column) &&
        shareOf(look.view.sample(column), (cell) => ids.has(cell)) > 0.5) ||
      look.context.namesGroups(look.view.sample(column)),
  );
  // A second limit, or a lower one, must not pass unseen.
  for (const column of freeColumns(draft)) {
    const isLimit =
      means(/^(capacity|group-limit|minimum|reserved-seats)$/)(column) ||
      (isPlain(column) && mentions(headings[column].text, { test: isCapacityWord }));
    if (isLimit && look.isNumbers(column)) draft.columns.set(column, { role: "group-limit" });
  }
  return draft;
}

/** Gives a role to the columns that say which groups a program is in. */
export function addGroups(draft: Draft): void {
  const { look, columns, layout } = draft;
  const { headings, context, view } = look;
  const program = keyOf(draft, "program");
  if (program === undefined || layout === "matrix") return;
  const roleOf = (column: number): string | undefined =>
    look.told.get(column) ?? columns.get(column)?.role;
  const limits = look.columns.filter((column) => roleOf(column) === "group-limit");
  const limitWords = new Set(limits.flatMap((column) => wordsOf(headings[column].text)));
  const own = freeColumns(draft).filter(
    (column) => look.hasCells(column) && (layout !== "pairs" || look.follows(column, program)),
  );
  const wordsIn = (column: number): string[] =>
    wordsOf(headings[column].text).filter((word) => !/^(name|id|code|no|number|s)$/.test(word));
  const isSupervisor = (column: number): boolean =>
    wordsIn(column).length === 1 && SUPERVISOR.test(wordsIn(column)[0]);
  const seen = new Set<string>();
  for (const column of own) {
    const words = wordsIn(column);
    const isGroup =
      (words.length > 0 && words.every((word) => limitWords.has(word))) ||
      (limits.length === 1 && isSupervisor(column)) ||
      ((!look.isNumbers(column) || mentions(headings[column].text, GROUP)) &&
        context.namesGroups(view.sample(column)));
    // "Supervisor id" and "Supervisor name" are one group.
    if (!isGroup || seen.has(words.join())) continue;
    seen.add(words.join());
    columns.set(column, { role: "group" });
  }
  // In a cycle, a project's supervisor is its institution.
  const supervisor = own.find(isSupervisor);
  const hasInstitution = look.columns.some((column) => roleOf(column) === "institution");
  if (supervisor !== undefined && !hasInstitution && (limits.length < 2 || context.isForCycle))
    columns.set(supervisor, { role: "institution" });
}

/** A column that seats are reserved for is a trait. One that only looks so gets a warning. */
export function addTraits(draft: Draft): void {
  const { look, columns } = draft;
  const { findings, others, isForCycle } = look.context;
  if (keyOf(draft, "applicant") === undefined) return;
  const reserved = [
    ...reservesAmong(findings.answers).map(([trait]) => trait),
    ...others
      .flatMap((other) => other.columns)
      .concat([...columns].map(([at, own]) => ({ ...own, heading: look.headings[at].text })))
      .flatMap(({ role, heading }) => (role === "reserved-seats" ? traitInHeading(heading) : [])),
  ];
  const isReserved = (name: string): boolean => reserved.some((each) => isSameName(each, name));
  for (const column of freeColumns(draft)) {
    const [{ text }, cells] = [look.headings[column], look.view.sample(column)];
    const isTicked = shareOf(cells, (cell) => yesOrNo(cell) !== undefined) > 0.5;
    if (isTicked ? isReserved(text) : cells.flatMap(splitTraits).some(isReserved)) {
      columns.set(column, { role: "trait" });
    } else if (!isForCycle && cells.length > 0 && mentions(text, TRAIT)) {
      findings.warnings.push(
        `${look.view.grid.source.label}: ${look.title(column)} looks like a trait, and no seats are reserved for it. --reserve does that.`,
      );
    }
  }
}

/** Where there are scores, a bare "Minimum" may be the lowest score or the smallest class. */
export function askAboutMinimum({ look, columns }: Draft): void {
  const hasScores = look.context.others.some((other) =>
    other.columns.some(({ role }) => /^program-(score|value)$/.test(role)),
  );
  for (const [column, { role }] of columns) {
    const { text } = look.headings[column];
    const isStandard =
      text === "minimum" && look.view.headings.join().startsWith("program,capacity");
    const isDoubtful = hasScores || (look.context.isForCycle && !isStandard);
    if (role !== "minimum" || !/^min(imum)?$/i.test(text) || !isDoubtful) continue;
    look.context.findings.ask(
      look.view.columnKey(column),
      `In ${look.view.grid.source.label}, what is ${look.title(column)} the minimum of?`,
      labelsOf(COLUMN_ROLES, ["minimum", "minimum-score", "ignore"]),
    );
  }
}
