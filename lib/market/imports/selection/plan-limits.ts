import { isDeepStrictEqual } from "node:util";
import { sayIn } from "@/lib/core/cycles/say";
import type { Contents } from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";
import type { Tally } from "../import-state";
import { tallyOf } from "../tally";
import type { Planning } from "./plan-choice";

export interface Limit {
  readonly name: string;
  readonly capacity: number;
}

/** Groups that are just institutions, such as supervisors, are stored as their limits. */
export function planLimits(
  contents: Contents,
  planning: Planning,
): { contents: Contents; limits: Limit[]; tally: Tally } {
  const { known, stored, rules } = planning;
  const { groups = [] } = contents;
  const groupOf = new Map(groups.flatMap(({ id, programs }) => programs.map((code) => [code, id])));
  const programs = contents.programs.map((entry) =>
    stored.programs.has(entry.id)
      ? entry
      : { ...entry, institution: entry.institution ?? groupOf.get(entry.id) },
  );
  const institutionOf = new Map(
    [...known.programs, ...programs].flatMap(({ id, institution }) =>
      institution ? [[id, institution]] : [],
    ),
  );
  const names = new Set([...institutionOf.values(), ...known.institutions]);
  const ids = new Set(groups.map(({ id }) => id));
  const areInstitutions =
    contents.fields !== undefined &&
    groups.every(
      ({ id, programs: own, ranking }) =>
        !ranking && own.every((code) => institutionOf.get(code) === id),
    ) &&
    [...institutionOf].every(([code, name]) => !ids.has(name) || groupOf.has(code));
  if (groups.length === 0 || !areInstitutions)
    return { contents, limits: [], tally: tallyGroups(contents, planning) };

  const given = groups
    .filter(({ id }) => names.has(id))
    .map(({ id: name, capacity }) => ({ name, capacity }));
  const limits = given.filter(({ name, capacity }) => stored.limits.get(name) !== capacity);
  const changes = limits.flatMap(({ name, capacity }) => {
    const old = stored.limits.get(name) ?? null;
    return old === null ? [] : `${name}: from ${old} to ${capacity}`;
  });
  if (limits.length > 0) {
    const { name, capacity } = limits[0];
    rules.push(
      sayIn(
        stored.cycle,
      )`An institution's programs share its limit: ${name} takes at most ${capacity} in all.`,
    );
  }
  return {
    contents: { ...contents, programs, groups: undefined },
    limits,
    tally: tallyOf("Shared limits", given.length, limits.length - changes.length, changes),
  };
}

/** Other groups replace those that they touch, so spreadsheets must give those whole. */
function tallyGroups(
  { groups, programs, fields }: Contents,
  { stored, findings, rules }: Planning,
): Tally {
  const [ids, codes] = [groups ?? [], programs].map((each) => new Set(each.map(({ id }) => id)));
  const touched = stored.groups.filter(
    (old) => groups && (ids.has(old.code) || old.programs.some((code) => codes.has(code))),
  );
  for (const { code, programs: members } of fields ? touched : []) {
    const absent = members.filter((member) => !codes.has(member));
    if (absent.length === 0) continue;
    findings.problem({
      cause: `These files would replace the group ${quote(code)}, but leave out ${examples(absent)}.`,
      suggestion: "Import all of a group's programs together.",
    });
  }
  const changes = touched.flatMap(({ code, capacity, programs: members, ranking }) => {
    const now = groups?.find(({ id }) => id === code);
    const isSame = isDeepStrictEqual(
      [capacity, members, ranking],
      [now?.capacity, now?.programs, now?.ranking ?? null],
    );
    return isSame ? [] : `${code}: ${now ? "replaced" : "removed"}`;
  });
  const added = [...ids].filter((id) => !touched.some(({ code }) => code === id));
  if (added.length > 0)
    rules.push(sayIn(stored.cycle)`Programs share a limit in the groups ${examples(added)}.`);
  return tallyOf("Shared limits", touched.length + added.length, added.length, changes);
}
