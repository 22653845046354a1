import { isDeepStrictEqual } from "node:util";
import { sayIn } from "@/lib/core/cycles/say";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { valueOf } from "@/lib/core/fields/field-values";
import { traitFor, traitsOf, type ReserveRule } from "@/lib/core/seats/reserves";
import { findNamed, isSameName } from "@/lib/formats/sheets/cells/traits";
import type { Contents, Entry } from "@/lib/formats/sheets/reading";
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

/** Seats for "Rural" are for the yes of a field of that name, or for that option of a choice. */
export function nameTraits(
  programs: readonly Entry[],
  fields: readonly FieldDefinition[],
  { findings, stored }: Planning,
): Entry[] {
  const names = new Map<string, string>();
  for (const written of new Set(
    programs.flatMap(({ reserved }) => [...(reserved?.keys() ?? [])]),
  )) {
    const own = fields.filter(({ subject }) => subject === "applicant");
    const ticked = own.find(({ type, label }) => type === "yesNo" && isSameName(label, written));
    const field = ticked ?? own.find(({ options }) => findNamed(options, written));
    if (!field) continue;
    const brought = stored.fields.find(({ key }) => key === field.key)?.trait;
    names.set(
      written,
      ticked ? (brought ?? field.key) : `${field.key}=${findNamed(field.options, written)}`,
    );
    if (field.seenByApplicant) continue;
    findings.problem({
      cause: `Seats are reserved by ${quote(field.label)}, which is hidden from applicants.`,
      suggestion: "Their results would show it, so let them see the field.",
    });
  }
  return programs.map((entry) => {
    const shares = [...(entry.reserved ?? [])].map(
      ([name, share]) => [names.get(name) ?? name, share] as const,
    );
    return entry.reserved ? { ...entry, reserved: new Map(shares) } : entry;
  });
}

/** What the programs' own rules and the applicants' traits change. */
export function tallySeatRules(
  { programs, applicants }: Contents,
  { stored, rules }: Planning,
): Tally[] {
  const traits = traitsOf(stored.fields);
  const inWords = (
    shares: [string | undefined, { seats?: number; percent?: number }][],
    order?: string,
    unfilled = "open",
  ): string => {
    const kept = shares.filter(([, { seats, percent }]) => seats || percent);
    const parts = kept.map(([name, { seats, percent }]) => `${seats ?? `${percent}%`} for ${name}`);
    return kept.length === 0
      ? "none"
      : `${parts.sort().join(", ")} (${order}${unfilled === "open" ? "" : ", left empty if unfilled"})`;
  };
  const tally = (
    subject: string,
    sides: (entry: Entry) => [old: unknown, given: unknown],
  ): Tally => {
    const pairs = programs
      .map((entry) => [entry.id, ...sides(entry)])
      .filter(([, , given]) => given !== undefined);
    const differing = pairs.filter(([, old, given]) => old !== given);
    const changes = differing.flatMap(([id, old, given]) =>
      old ? `${id}: from ${old} to ${given}` : [],
    );
    if (differing.length > 0)
      rules.push(`${subject}, for example at ${differing[0][0]}: ${differing[0][2]}.`);
    return tallyOf(subject, pairs.length, differing.length - changes.length, changes);
  };

  const brought = traits.filter(({ name }) => stored.fields.some(({ trait }) => trait === name));
  const holders = applicants.filter((entry) => entry.traits);
  const compared = holders.map(({ id, traits: given = [] }) => {
    const values = stored.values.get(id) ?? {};
    const had = traits.filter(
      (each) =>
        (brought.includes(each) || given.includes(each.name)) &&
        valueOf(values, each.field) === each.value,
    );
    return {
      id,
      old: had
        .map(({ name }) => name)
        .sort()
        .join(", "),
      now: given.toSorted().join(", "),
    };
  });
  const altered = compared.filter(({ old, now }) => old && old !== now);
  return [
    tally("Reserved seats", ({ id, reserved, reserveOrder, unfilled }) => {
      const old = stored.programs.get(id)?.reserves as ReserveRule | null | undefined;
      return [
        old &&
          inWords(
            old.quotas.map((quota) => [traitFor(quota, traits)?.name, quota]),
            old.order,
            old.unfilled,
          ),
        reserved && inWords([...reserved], reserveOrder, unfilled),
      ];
    }),
    tally("Ties at the last seat", ({ id, lastTie }) => [
      stored.programs.get(id)?.lastTie,
      lastTie,
    ]),
    tally("Minimum sizes", ({ id, minimum }) => [stored.programs.get(id)?.minimum ?? 0, minimum]),
    tallyOf(
      "Traits",
      holders.length,
      compared.filter(({ old, now }) => !old && now).length,
      altered.map(({ id, old, now }) => `${id}: from ${old} to ${now || "none"}`),
    ),
  ];
}
