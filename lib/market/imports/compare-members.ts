import { isDeepStrictEqual } from "node:util";
import { programName } from "@/lib/core/names";
import type { Entry, StaffEntry } from "@/lib/formats/sheets/reading";
import { examples } from "@/lib/formats/sheets/wording";
import type { Tally } from "./import-state";
import type { CycleContents, KnownMember } from "./read-known";
import { tallyOf } from "./tally";

const DETAILS = [
  "name",
  "email",
  "capacity",
  "institution",
  "city",
  "description",
  "location",
  "revertsTo",
] as const;

function setIfGiven<Key extends keyof Entry>(row: Entry, key: Key, value: Entry[Key]): void {
  if (value !== undefined) row[key] = value;
}

export function compareMembers(
  subject: string,
  entries: readonly Entry[],
  before: ReadonlyMap<string, KnownMember>,
): { rows: Entry[]; tally: Tally } {
  const rows: Entry[] = [];
  const changes: string[] = [];
  for (const entry of entries) {
    const old = before.get(entry.id);
    const differing = old
      ? DETAILS.filter(
          (field) => entry[field] !== undefined && !isDeepStrictEqual(entry[field], old[field]),
        )
      : [];
    if (old && differing.length === 0) continue;
    const row: Entry = { id: entry.id, name: entry.id };
    for (const field of DETAILS) setIfGiven(row, field, entry[field] ?? old?.[field]);
    rows.push(row);
    if (!old) continue;
    const words = differing.map((field) =>
      field === "location" || field === "description"
        ? `new ${field}`
        : `${field === "revertsTo" ? "receiver of unfilled seats" : field} from ${old[field] ?? "none"} to ${entry[field] === "" ? "none" : entry[field]}`,
    );
    const { name = old.id, institution = name } = old;
    changes.push(`${programName({ name, institution })}: ${words.join(", ")}`);
  }
  return { rows, tally: tallyOf(subject, entries.length, rows.length - changes.length, changes) };
}

/** Mail follows the account of someone who has joined, so a file does not change their address. */
export function keepSignInAddresses(
  entries: readonly Entry[],
  before: ReadonlyMap<string, KnownMember>,
  cautions: string[],
): Entry[] {
  const kept: string[] = [];
  const result = entries.map((entry) => {
    const old = before.get(entry.id);
    if (!old?.hasAccount || !entry.email || entry.email === old.email) return entry;
    kept.push(old.name ?? old.id);
    return { ...entry, email: undefined };
  });
  if (kept.length > 0)
    cautions.push(`Those who have already joined keep their email address: ${examples(kept)}.`);
  return result;
}

/** Staff see all of an institution's lists, so programs that merely share a name are kept apart. */
export function withInstitutions(programs: readonly Entry[], cycle: CycleContents): Entry[] {
  const existing = new Set(cycle.programs.map(({ id }) => id));
  const taken = new Set([...cycle.programs, ...programs].map(({ institution }) => institution));
  return programs.map((program) => {
    if (program.institution !== undefined || existing.has(program.id)) return program;
    const { id, name = id } = program;
    const institution = taken.has(name) ? `${name} (${id})` : name;
    taken.add(institution);
    return { ...program, institution };
  });
}

export function compareStaff(
  entries: readonly StaffEntry[],
  current: readonly StaffEntry[],
): { rows: StaffEntry[]; tally: Tally } {
  const keyOf = ({ email, institution }: StaffEntry): string => `${email} ${institution}`;
  const before = new Map(current.map((member) => [keyOf(member), member]));
  const changes: string[] = [];
  const rows = entries.flatMap((entry) => {
    const old = before.get(keyOf(entry));
    const row = {
      ...entry,
      name: entry.name ?? old?.name ?? entry.email,
      role: entry.role ?? old?.role ?? "director",
    };
    if (old?.name === row.name && old.role === row.role) return [];
    if (old) changes.push(`${row.email}: now ${row.name}, ${row.role}`);
    return [row];
  });
  return { rows, tally: tallyOf("Staff", entries.length, rows.length - changes.length, changes) };
}
