import { createHash } from "node:crypto";
import type { Contents, Entry, StaffEntry } from "@/lib/formats/sheets/reading";
import { rulesIn, type MarketRules } from "@/lib/market/seats/load-market-rules";
import { compareLists, type PlannedList } from "./compare-lists";
import {
  compareMembers,
  compareStaff,
  keepSignInAddresses,
  withInstitutions,
} from "./compare-members";
import type { Changes } from "./import-state";
import { planCouples } from "./plan-links";
import type { CycleContents } from "./read-known";
import type { PlannedSelection, Selection } from "./selection/plan-selection";
import { tallyOf } from "./tally";

/** The rows that differ from the cycle's, complete. An import adds and changes; it never removes. */
export interface Plan {
  readonly applicants: readonly Entry[];
  readonly programs: readonly Entry[];
  readonly staff: readonly StaffEntry[];
  readonly lists: readonly PlannedList[];
  readonly couples: Contents["couples"];
  readonly rules: MarketRules;
  readonly selection?: Selection;
}

const ROWS_HASHED_AT_ONCE = 1000;

/** Piece by piece, since a large plan's JSON would take more memory than the plan. */
function digestOf(tables: readonly (readonly unknown[])[]): string {
  const hash = createHash("sha256");
  for (const rows of tables) {
    hash.update(`${rows.length}`);
    for (let at = 0; at < rows.length; at += ROWS_HASHED_AT_ONCE)
      hash.update(JSON.stringify(rows.slice(at, at + ROWS_HASHED_AT_ONCE)));
    hash.update(";");
  }
  return hash.digest("hex");
}

export function planImport(
  contents: Contents,
  cycle: CycleContents,
  planned?: PlannedSelection,
): { plan: Plan; changes: Changes } {
  const cautions = [...(planned?.cautions ?? [])];
  const before = {
    applicant: new Map(cycle.applicants.map((member) => [member.id, member])),
    program: new Map(cycle.programs.map((member) => [member.id, member])),
  };
  const applicants = compareMembers(
    "Applicants",
    keepSignInAddresses(contents.applicants, before.applicant, cautions),
    before.applicant,
  );
  const givenPrograms = withInstitutions(contents.programs, cycle);
  const programs = compareMembers("Programs", givenPrograms, before.program);
  const staff = compareStaff(contents.staff, cycle.staff);
  const applicantLists = compareLists("applicant", contents.applicants, before.applicant, cautions);
  const programLists = compareLists("program", contents.programs, before.program, cautions);

  const existing = new Set(cycle.institutions);
  const named = new Set(
    [...givenPrograms, ...contents.staff].flatMap(({ institution }) => institution ?? []),
  );
  const added = [...named].filter((name) => !existing.has(name)).length;
  const institutions = tallyOf("Institutions", named.size, added, []);

  const lists = [...applicantLists.rows, ...programLists.rows];
  const { couples, relisted } = planCouples(contents.couples, cycle.couples, cautions);
  const plan = {
    applicants: applicants.rows,
    programs: programs.rows,
    staff: staff.rows,
    lists,
    couples,
    rules: rulesIn(contents),
    selection: planned?.selection,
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
    ...(planned?.tallies ?? []),
  ];
  const changes = {
    tallies: tallies.filter((tally) => tally.added + tally.changed + tally.unchanged > 0),
    totals: {
      applicants: cycle.applicants.length + applicants.tally.added,
      programs: seats.size,
      seats: [...seats.values()].reduce((sum, capacity) => sum + capacity, 0),
    },
    rules: planned?.rules,
    cautions,
    digest: digestOf([
      plan.applicants,
      plan.programs,
      plan.staff,
      lists,
      couples,
      plan.rules.traits,
      plan.selection?.values ?? [],
      [
        { ...plan.rules, traits: undefined },
        { ...plan.selection, values: undefined },
      ],
      tallies,
      cautions,
    ]),
  };
  return { plan, changes };
}
