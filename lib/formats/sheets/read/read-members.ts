import { NONE } from "@/lib/matching/indexed-market";
import { wordsOf } from "../cells/numbers";
import { quote } from "../wording";
import { type Detail, detailsOf } from "./details";
import type { Directory } from "./directory";
import { settleRepeats } from "./repeats";
import { checkId, isMissing, resolve } from "./resolve";
import type { Table } from "./table";

/**
 * Gives the member that each row is about, or `NONE`, and notes what the row says of them. A table
 * that `defines` members adds them; any other must refer to members, while the directory is closed.
 */
export function readMembers(table: Table, members: Directory, defines = false): Int32Array {
  const { body, grid, reading } = table;
  const { party } = members;
  if (table.members[party]) return table.members[party];
  const owners = (table.members[party] = new Int32Array(body.length).fill(NONE));
  const key = table.keyOf(party);
  if (key === undefined) {
    const fix = table.fix(table.view.columns[0], party, "take the first column");
    const cause = `No column says which ${party} a row is about.`;
    table.findings.problem({ file: table.account.file, cause, fix });
    return owners;
  }
  table.take(party);
  const details = detailsOf(table, party);
  const identify = identifier(table, members, key, details, defines);

  if (reading.layout === "pairs") {
    // A row that repeats an earlier one's cells needs no second look.
    const columns = table.findAll("last-name").concat(details.map(({ column }) => column));
    const seen = {
      members: new Int32Array(grid.texts.length).fill(NONE),
      rows: new Int32Array(grid.texts.length),
    };
    for (
      let at = 0;
      (at = copyRepeats(table, key, columns, seen, owners, at)) < body.length;
      at++
    ) {
      const code = grid.code(body[at], key);
      if (isMissing(members, grid.texts[code])) continue;
      seen.members[code] = owners[at] = identify(body[at]);
      seen.rows[code] = body[at];
      if (owners[at] !== NONE && details.length > 0)
        noteDetails(table, body[at], members, owners[at], details);
    }
    return owners;
  }

  const firsts: number[] = [];
  const repeats: [first: number, again: number][] = [];
  for (let at = 0; at < body.length; at++) {
    const member = (owners[at] = identify(body[at]));
    if (member === NONE) continue;
    if (firsts[member] !== undefined) repeats.push([firsts[member], at]);
    else noteDetails(table, body[(firsts[member] = at)], members, member, details);
  }
  for (const at of settleRepeats(table, members, key, repeats)) {
    const entry = members.entry(owners[at]);
    for (const { field, read } of details)
      Object.assign(entry, { [field]: read(body[at]) ?? entry[field] });
    members.noteNames(owners[at]);
  }
  return owners;
}

/** Gives owners to rows like the last one `seen` with their key, and stops at any other. */
function copyRepeats(
  { body, grid }: Table,
  key: number,
  columns: readonly number[],
  { members, rows }: Record<"members" | "rows", Int32Array>,
  owners: Int32Array,
  from: number,
): number {
  for (let at = from; at < body.length; at++) {
    const code = grid.code(body[at], key);
    if (members[code] === NONE) return at;
    for (let detail = 0; detail < columns.length; detail++)
      if (grid.code(body[at], columns[detail]) !== grid.code(rows[code], columns[detail]))
        return at;
    owners[at] = members[code];
  }
  return body.length;
}

function identifier(
  table: Table,
  members: Directory,
  key: number,
  details: readonly Detail[],
  defines: boolean,
): (row: number) => number {
  const isId = table.reading.columns[key].role === members.party;
  const name = details.find(({ column, field }) => column === key && field === "name");
  const emails = isId || members.party === "program" ? undefined : table.find("email");
  let written: Set<string> | undefined;
  return (row) => {
    const text = (name?.read(row) as string | undefined) ?? table.cell(row, key);
    // Without ids, the address tells namesakes apart, and is the id of a newcomer whose name is taken.
    const email = emails === undefined ? undefined : table.cell(row, emails).toLowerCase();
    if (email?.includes("@")) {
      if (members.has(email)) return members.find(email);
      const namesake = members.find(text);
      const isTaken = members.entries[namesake]?.email ?? members.known[namesake]?.email;
      if (isTaken && !members.closed) return members.add(email);
    }
    if (!defines || text === "") return resolve(members, text, table, row, key);
    const match = isId ? members.findById(text) : members.find(text);
    if (match !== NONE) {
      if (!isId || members.ids[match] === text) return match;
      // A table that has both 1 and 1.0 means two members.
      written ??= new Set(table.view.distinct([key]).map((code) => table.grid.texts[code]));
      if (!written.has(members.ids[match])) return match;
    }
    if (members.known.length > 0) members.strangers.add(text);
    return checkId(text, table, row, key) ? members.add(text) : NONE;
  };
}

function noteDetails(
  table: Table,
  row: number,
  members: Directory,
  member: number,
  details: readonly Detail[],
): void {
  const entry = members.entry(member) as Partial<Record<Detail["field"], unknown>>;
  if (details.length === 0) return;
  for (const { field, column, read } of details) {
    const [value, earlier] = [read(row), entry[field]];
    if (value === undefined || value === earlier) continue;
    if (earlier === undefined) entry[field] = value;
    else if (field === "name") {
      // An id beside someone else's name means that a column has slipped, or holds row numbers.
      const owner = members.find(`${value}`);
      if (owner === NONE || owner === member) continue;
      const cause = `Elsewhere ${quote(members.ids[member])} is ${quote(`${earlier}`)}, and ${quote(`${value}`)} is ${quote(members.ids[owner])}.`;
      table.problem(row, column, cause, "Check that the ids and the names are in step.");
    } else if (JSON.stringify(earlier) !== JSON.stringify(value)) {
      const cause = `Elsewhere ${quote(members.ids[member])} has the ${wordsOf(field).join(" ")} ${JSON.stringify(earlier)}.`;
      table.problem(row, column, cause);
    }
  }
  if (entry.name ?? entry.email) members.noteNames(member);
}

export function checkEmails(members: Directory, tables: readonly Table[]): void {
  const owners = new Map<string, string>();
  members.known.forEach(({ id, email }, member) => {
    if (email && !members.entries[member]?.email) owners.set(email, id);
  });
  const shared = new Map<number, string>();
  members.listed.forEach((member) => {
    const { id, email } = members.entries[member];
    if (!email) return;
    const owner = owners.get(email);
    if (owner === undefined) owners.set(email, id);
    else
      shared.set(member, `${quote(id)} and ${quote(owner)} have the same email address, ${email}.`);
  });
  for (const table of shared.size > 0 ? tables : []) {
    const column = table.find("email");
    table.members.applicant?.forEach((member, at) => {
      const cause = shared.get(member);
      if (!cause || table.cell(table.body[at], column) === "") return;
      table.problem(table.body[at], column, cause);
      shared.delete(member);
    });
  }
}
