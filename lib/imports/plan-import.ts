import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Contents, Entry, Side, StaffEntry } from "@/lib/formats/sheets/reading";
import { examples } from "@/lib/formats/sheets/wording";
import type { Ranking } from "@/lib/matching/market";
import { countOf } from "@/lib/matching/warnings";
import { sameRanking } from "@/lib/rankings/list-state";
import type { Changes, Tally } from "./import-state";
import { planCouples } from "./plan-links";
import type { CycleContents, Member } from "./read-known";

/** The rows that differ from the cycle's, complete. An import adds and changes; it never removes. */
export interface Plan {
  readonly applicants: readonly Entry[];
  readonly programs: readonly Entry[];
  readonly staff: readonly StaffEntry[];
  readonly lists: readonly { side: Side; code: string; ranking: Ranking }[];
  readonly couples: Contents["couples"];
  /** New applications: applicant ids by program id. */
  readonly applications: readonly [string, string[]][];
}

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
const EXAMPLES_SHOWN = 8;

export function planImport(
  contents: Contents,
  cycle: CycleContents,
): { plan: Plan; changes: Changes } {
  const cautions: string[] = [];
  const before = {
    applicant: new Map(cycle.applicants.map((member) => [member.id, member])),
    program: new Map(cycle.programs.map((member) => [member.id, member])),
  };
  const applicants = compareMembers(
    "Applicants",
    keepSignInAddresses(contents.applicants, before.applicant, cautions),
    before.applicant,
  );
  const programs = compareMembers(
    "Programs",
    withInstitutions(contents.programs, cycle),
    before.program,
  );
  const staff = compareStaff(contents.staff, cycle.staff);
  const applicantLists = compareLists("applicant", contents.applicants, before.applicant, cautions);
  const programLists = compareLists("program", contents.programs, before.program, cautions);

  const existing = new Set(cycle.institutions);
  const named = new Set(
    [...programs.rows, ...staff.rows].flatMap(({ institution }) => institution ?? []),
  );
  const added = [...named].filter((name) => !existing.has(name)).length;
  const institutions = {
    subject: "Institutions",
    added,
    changed: 0,
    unchanged: named.size - added,
    examples: [],
  };

  const lists = [...applicantLists.rows, ...programLists.rows];
  const { couples, relisted } = planCouples(contents.couples, cycle.couples, cautions);
  const plan = {
    applicants: applicants.rows,
    programs: programs.rows,
    staff: staff.rows,
    lists,
    couples,
    applications: newApplications([...lists, ...couples.flatMap(listsOfMembers)], cycle),
  };
  const seats = new Map(
    [...cycle.programs, ...programs.rows].map(({ id, capacity = 0 }) => [id, capacity]),
  );
  const tallies = [
    programs.tally,
    institutions,
    staff.tally,
    applicants.tally,
    applicantLists.tally,
    programLists.tally,
    tallyOf("Couples", contents.couples.length, couples.length - relisted.length, relisted),
  ];
  const changes = {
    tallies: tallies.filter((tally) => tally.added + tally.changed + tally.unchanged > 0),
    totals: {
      applicants: cycle.applicants.length + applicants.tally.added,
      programs: seats.size,
      seats: [...seats.values()].reduce((sum, capacity) => sum + capacity, 0),
    },
    cautions,
    digest: createHash("sha256")
      .update(
        JSON.stringify([
          plan.applicants,
          plan.programs,
          plan.staff,
          lists,
          couples,
          tallies,
          cautions,
        ]),
      )
      .digest("hex"),
  };
  return { plan, changes };
}

function listsOfMembers({ members, ranking }: Plan["couples"][number]): Plan["lists"] {
  return members.map((code, side) => ({
    side: "applicant",
    code,
    ranking: [ranking.flat().flatMap((pair) => pair[side] ?? [])],
  }));
}

function tallyOf(subject: string, total: number, added: number, changes: readonly string[]): Tally {
  const changed = changes.length;
  return {
    subject,
    added,
    changed,
    unchanged: total - added - changed,
    examples: changes.slice(0, EXAMPLES_SHOWN),
  };
}

function compareMembers(
  subject: string,
  entries: readonly Entry[],
  before: ReadonlyMap<string, Member>,
): { rows: Entry[]; tally: Tally } {
  const rows: Entry[] = [];
  const changes: string[] = [];
  for (const entry of entries) {
    const old = before.get(entry.id);
    const differing = DETAILS.filter(
      (field) => entry[field] !== undefined && !isDeepStrictEqual(entry[field], old?.[field]),
    );
    if (old && differing.length === 0) continue;
    const details = DETAILS.map((field) => [field, entry[field] ?? old?.[field]]);
    rows.push({
      id: entry.id,
      ...Object.fromEntries(details),
      name: entry.name ?? old?.name ?? entry.id,
    });
    if (!old) continue;
    const words = differing.map((field) =>
      field === "location" || field === "description"
        ? `new ${field}`
        : `${field === "revertsTo" ? "receiver of unfilled seats" : field} from ${old[field] ?? "none"} to ${entry[field] === "" ? "none" : entry[field]}`,
    );
    changes.push(`${old.name}: ${words.join(", ")}`);
  }
  return { rows, tally: tallyOf(subject, entries.length, rows.length - changes.length, changes) };
}

/** Mail follows the account of someone who has joined, so a file does not change their address. */
function keepSignInAddresses(
  entries: readonly Entry[],
  before: ReadonlyMap<string, Member>,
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
function withInstitutions(programs: readonly Entry[], cycle: CycleContents): Entry[] {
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

function compareStaff(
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

function compareLists(
  side: Side,
  entries: readonly Entry[],
  before: ReadonlyMap<string, Member>,
  cautions: string[],
): { rows: Plan["lists"]; tally: Tally } {
  const rows: Plan["lists"][number][] = [];
  const replaced: string[] = [];
  const ownWork: string[] = [];
  let total = 0;
  for (const { id, ranking } of entries) {
    if (!ranking) continue;
    total++;
    const old = before.get(id);
    // Only imported lists are compared: otherwise previews could test guesses at a confidential one.
    if (old?.listIsImported && sameRanking(old.ranking as string[][], ranking as string[][]))
      continue;
    rows.push({ side, code: id, ranking });
    if (old?.hasOwnWork) ownWork.push(old.name ?? id);
    if (old?.hasOwnWork || old?.ranking) replaced.push(`${old.name}: ranking replaced`);
  }
  if (ownWork.length > 0) {
    cautions.push(
      `This replaces the ranking that ${countOf(ownWork.length, side)} made here: ${examples(ownWork)}.`,
    );
  }
  const subject = side === "applicant" ? "Applicants' rankings" : "Programs' rankings";
  return { rows, tally: tallyOf(subject, total, rows.length - replaced.length, replaced) };
}

/** A rank on either side implies an application: without one, it would not be shown or count. */
function newApplications(lists: Plan["lists"], cycle: CycleContents): [string, string[]][] {
  const byProgram = new Map<string, Set<string>>();
  for (const { side, code, ranking } of lists) {
    for (const choice of ranking.flat()) {
      const [applicant, program] = side === "applicant" ? [code, choice] : [choice, code];
      byProgram.set(program, (byProgram.get(program) ?? new Set<string>()).add(applicant));
    }
  }
  return [...byProgram].map(([program, applicants]) => {
    for (const applicant of cycle.applications.get(program) ?? []) applicants.delete(applicant);
    return [program, [...applicants]];
  });
}
