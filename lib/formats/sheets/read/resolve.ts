import { NONE } from "@/lib/matching/indexed-market";
import { isNothing, withoutDecimals } from "../cells/numbers";
import { MAX_TEXT_LENGTH } from "../limits";
import { quote } from "../wording";
import type { Directory } from "./directory";
import type { Table } from "./table";

const lookalikes = new WeakMap<Directory, Map<string, string>>();

/** Whether the cell names nobody. Nan and Nil are also names. */
export function isMissing(members: Directory, text: string): boolean {
  return isNothing(text) && !members.has(text) && (members.closed || !/^N(an?|il)$/.test(text));
}

/** The member that `text` refers to, new if the directory is open. Anything else is reported. */
export function resolve(
  members: Directory,
  text: string,
  table: Table,
  row: number,
  column: number,
): number {
  const { party } = members;
  let member = members.find(text);
  if (member === NONE && table.reading.byNumber && members.closed && /^V?\d+$/.test(text)) {
    const number = Number(text.replace("V", ""));
    member = Math.max(members.find(`${number}`), members.find(`V${number}`));
    if (member === NONE && number <= members.ids.length) member = number - 1;
  }
  if (member !== NONE) return member;
  if (isMissing(members, text)) {
    const hint = `If ${quote(text)} is an id, add it to a list of ${party}s.`;
    table.problem(row, column, `The ${party} is missing.`, /\p{L}/u.test(text) ? hint : undefined);
    return NONE;
  }
  if (members.known.length > 0) members.strangers.add(text);
  if (members.closed) table.problem(row, column, () => members.whyUnknown(text));
  if (members.closed || !checkId(text, table, row, column)) return NONE;
  warnOfLookalike(members, text, table, row);
  member = members.add(withoutDecimals(text));
  members.entry(member);
  return member;
}

/** With no list of members to check against, a slip of the hand makes a second person. */
function warnOfLookalike(members: Directory, text: string, table: Table, row: number): void {
  const looks = lookalikes.get(members) ?? new Map<string, string>();
  const look = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^[\p{P}0]+|\p{P}+$/gu, "");
  const twin = looks.get(look);
  lookalikes.set(members, looks.set(look, text));
  if (twin === undefined || table.findings.warnings.length >= 20) return;
  table.findings.warnings.push(
    `${table.account.file}, ${table.view.rowName(row)}: ${quote(text)} and ${quote(twin)} look alike, and were read as two ${members.party}s.`,
  );
}

export function checkId(text: string, table: Table, row: number, column: number): boolean {
  if (text.length <= MAX_TEXT_LENGTH && !/[^ -~]|[#+]/.test(text)) return true;
  const fault =
    (text.length > MAX_TEXT_LENGTH && `An id can have at most ${MAX_TEXT_LENGTH} characters.`) ||
    (/^#(REF!|VALUE!|DIV\/0!|NAME\?|NUM!|N\/A)$/.test(text) &&
      `${text} is a formula's error, not an id.`) ||
    (/^\d[.,]\d+E\+\d\d$/.test(text) &&
      `${text} is a long id that a spreadsheet has rounded. Format the column as text.`) ||
    (/\p{Cc}/u.test(text) && `${quote(text)} has a line break or another control character in it.`);
  if (fault) table.problem(row, column, fault);
  return !fault;
}
