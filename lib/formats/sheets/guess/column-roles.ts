import { isNumeric, shareOf } from "../cells/numbers";
import { type ColumnReading, PARTIES, type Party } from "../reading";
import { COLUMN_ROLES, type ColumnRole, isRole, TABLE_ROLES } from "../roles";
import { headedKey, partyColumn } from "./key-column";
import type { Draft } from "./look";

/** The roles that a row of pairs can give. Its other columns may be about either party, or both. */
const IN_PAIRS = new Set<ColumnRole>(["capacity", "minimum-score", "timestamp"]);
/** These count in any table, unless they are all zero. Several columns may have one of them. */
const RULES = /^(trait|reserved-seats|reserve-order|unfilled|minimum|last-tie|group-limit)$/;

export function keyOf({ columns }: Draft, party: Party): number | undefined {
  return [...columns].find(([, { key, role }]) => key && COLUMN_ROLES[role].of === party)?.[0];
}

/** Gives a role to each column that describes a member. */
export function addDetails(draft: Draft): void {
  const { look, columns, layout, holds } = draft;
  const { headings, told } = look;
  const keys = { applicant: keyOf(draft, "applicant"), program: keyOf(draft, "program") };
  const parties = PARTIES.filter((party) => keys[party] !== undefined);
  const taken = new Set([...told.values()]);
  const isFree = (column: number): boolean =>
    !told.has(column) && (!columns.has(column) || !!columns.get(column)?.key);
  const give = (column: number | undefined, role: ColumnRole): void => {
    if (column !== undefined && isFree(column) && !taken.has(role))
      columns.set(column, { role, key: columns.get(column)?.key });
  };
  if (holds === "couples") {
    give(headedKey(look, "applicant"), "applicant");
    give(partyColumn(look, "program"), "program");
    give(look.find("rank") ?? look.find("list"), "applicant-rank");
    for (const role of ["partner", "partner-program"] as const) give(look.find(role), role);
  } else if (holds === "staff") {
    give(
      look.find("institution") ?? look.columns.find((column) => headings[column].loose),
      "institution",
    );
    give(look.find("name", null), "staff-name");
    for (const role of ["email", "staff-role", "first-name", "last-name"] as const)
      give(look.find(role), role);
  }

  for (const party of parties) {
    const key = keys[party] as number;
    const describes = (column: number): boolean =>
      column === key ||
      (!columns.has(column) &&
        look.hasCells(column) &&
        (layout !== "pairs" || look.follows(column, key)));
    const names = [
      ...look.findAll("name", party),
      ...look.findAll("name", null),
      ...look.findAll("who", party).filter((column) => column !== key),
    ];
    const name =
      names.find((column) => column === key) ??
      names.find((column) => describes(column) && !headings[column].loose);
    give(name, `${party}-name`);
    if (party === "program") {
      const loose = look.columns.filter(
        (column) => column !== key && headings[column].loose && !columns.has(column),
      );
      const isOwn = (column: number): boolean =>
        layout !== "pairs" || !look.follows(column, keys.applicant as number);
      give(
        [...look.findAll("institution"), ...loose].find(
          (column) => column !== key && isOwn(column),
        ),
        "institution",
      );
      continue;
    }
    if (name === undefined && !taken.has("applicant-name"))
      for (const role of ["first-name", "last-name"] as const)
        give(look.findAll(role).find(describes), role);
    const isEmail =
      !headings[key].field &&
      shareOf(look.view.sample(key), (cell) => /^\S+@\S+\.\w+$/.test(cell)) === 1;
    const emails = [...look.findAll("email", party), ...look.findAll("email", null)];
    give(isEmail || emails.includes(key) ? key : emails.find(describes), "email");
  }

  const hasLocation = look.has("latitude") && look.has("longitude");
  for (const column of parties.length > 0 ? look.columns : []) {
    const { field: role } = headings[column];
    if (
      !isRole(COLUMN_ROLES, role) ||
      columns.has(column) ||
      /name$|^(email|institution|choice|list|partner|staff|within)/.test(role)
    )
      continue;
    const { of } = COLUMN_ROLES[role];
    const says = look.view.sample(column).some((cell) => !isNumeric(cell) || Number(cell) !== 0);
    if ((of && !parties.includes(of)) || (/itude$/.test(role) && !hasLocation)) continue;
    if (!RULES.test(role)) {
      if (layout !== "pairs" || IN_PAIRS.has(role)) give(column, role);
    } else if (!told.has(column) && (says || role === "group-limit" || look.context.isForCycle)) {
      columns.set(column, { role });
    }
  }
  // Where students choose supervisors, a supervisor's limit is the capacity.
  const seats =
    look.find("group-limit") ??
    look.columns.find((column) => /^(number|no\.?) of students$/i.test(headings[column].text));
  const isOnly =
    TABLE_ROLES[holds].of === "program" && !look.has("capacity") && seats !== undefined;
  if (
    isOnly &&
    (headings[seats].field === undefined ||
      /supervisor|lecturer/i.test(headings[keys.program ?? seats].text))
  ) {
    columns.delete(seats);
    give(seats, "capacity");
  }
}

/** Every column's reading. What people have said overrules any guess. */
export function finishColumns({ look, columns }: Draft): ColumnReading[] {
  return look.view.headings.map((heading, column) => {
    const guess = columns.get(column) ?? { role: "other" };
    const role = look.told.get(column) ?? guess.role;
    const [was, is] = [COLUMN_ROLES[guess.role], COLUMN_ROLES[role]];
    const isAlike =
      role === guess.role ||
      (was.of && was.of === is.of) ||
      (was.by && is.by) ||
      (guess.role === "list" && role === "choice");
    if (!isAlike) return { heading, role };
    return { heading, ...guess, role: guess.role === "list" ? "list" : role };
  });
}
