import { isNumeric } from "../cells/numbers";
import type { Party } from "../reading";
import type { Look } from "./look";

/** The column whose heading most plainly names the party's members. */
export function partyColumn(look: Look, party: Party): number | undefined {
  const columns = (["id", "who", "name", "email"] as const).flatMap((field) =>
    look.findAll(field, party),
  );
  return columns.find((column) => !look.headings[column].loose) ?? columns[0];
}

/** The column that headings say a row is about. */
export function headedKey(look: Look, party: Party): number | undefined {
  const named = partyColumn(look, party);
  const { field, loose } = look.headings[named ?? -1] ?? {};
  if (field === "id" || (field === "who" && !loose)) return named;
  // A form's export numbers its responses in a column called ID.
  const isResponse = look.headings.some(({ text }) => /^(start|completion) time$/i.test(text));
  const id = isResponse ? undefined : look.find("id", null);
  if (id !== undefined) return id;

  const [first, last] = [look.find("first-name"), look.find("last-name")];
  const names = look.findAll("name", null);
  const isSplit =
    first !== undefined && last !== undefined && !names.some((column) => look.hasCells(column));
  const present = [named, ...names, isSplit ? first : undefined, look.find("email", null)].filter(
    (column) => column !== undefined,
  );
  const tellsApart = (column: number): boolean => {
    if (column !== first || last === undefined) return look.tellsApart(column);
    const { grid, body } = look.view;
    return (
      look.hasCells(column) &&
      new Set(Array.from(body, (row) => `${grid.code(row, first)} ${grid.code(row, last)}`))
        .size === body.length
    );
  };
  if (present.length < 2) return present[0];
  const filled = present.filter((column) => look.hasCells(column));
  const email = look.has("timestamp")
    ? filled.find((column) => look.headings[column].field === "email")
    : undefined;
  return present.find(tellsApart) ?? email ?? filled[0] ?? present[0];
}

/** The same for a table that must have one: failing all else, the first that could be one. */
export function ownerColumn(look: Look, party: Party): number {
  const headed = headedKey(look, party);
  if (headed !== undefined && (look.hasCells(headed) || look.view.body.length === 0)) return headed;
  const [
    first = look.columns.find((column) => look.tellsApart(column)) ?? look.columns[0],
    second,
  ] = look.columns.filter((column) => {
    const { field } = look.headings[column];
    const isResponse = field === "id" && look.has("timestamp");
    return !/^(aside|timestamp|choice)$/.test(field ?? "") && !isResponse && look.hasCells(column);
  });
  // pandas and R put row numbers in an untitled first column.
  const isCounter =
    look.view.header >= 0 && look.headings[first].text === "" && look.isNumbers(first);
  const isNext =
    isCounter && second !== undefined && !look.isNumbers(second) && look.tellsApart(second);
  return isNext && (party === "program" || look.share(second, "program") === 0) ? second : first;
}

/** Checks that guess against the data: other tables show which column they refer to. */
export function keyColumn(look: Look, party: Party, taken: readonly number[]): number {
  const guess = ownerColumn(look, party);
  if (look.told.has(guess) || look.view.frame.turned) return guess;
  const rivals = look.columns.filter((column) => {
    const { field, text } = look.headings[column];
    const isFree =
      column !== guess &&
      !taken.includes(column) &&
      !look.told.has(column) &&
      !look.context.namesGroups(look.view.sample(column));
    const isChoice = party === "applicant" && look.share(column, "program") > 0.5;
    return (
      isFree && !isChoice && text !== "" && (field === "id" || !field) && look.tellsApart(column)
    );
  });
  if (rivals.length === 0) return guess;
  const { elsewhere } = look.context;
  // Small numbers turn up in any table.
  const telling = (column: number): string[] =>
    look.view
      .sample(column)
      .filter(
        (cell) =>
          !isNumeric(cell) ||
          cell.length > 3 ||
          (party === "program" && look.headings[column].field === "id"),
      );
  const own = elsewhere(look.view.sample(guess));
  const best = rivals.reduce((a, b) => (elsewhere(telling(b)) > elsewhere(telling(a)) ? b : a));
  const isNamed = look.findAll("name").some((column) => elsewhere(look.view.sample(column)) > 0);
  if (own === 0 && !isNamed && elsewhere(telling(best)) > (party === "program" ? 0 : 0.5))
    return best;
  const id = rivals.find((column) => look.headings[column].field === "id");
  return party === "program" && id !== undefined && !look.tellsApart(guess) ? id : guess;
}
