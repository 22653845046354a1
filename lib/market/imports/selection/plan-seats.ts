import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { valueOf } from "@/lib/core/fields/field-values";
import { traitFor, traitsOf, type ReserveRule } from "@/lib/core/seats/reserves";
import { findNamed, isSameName } from "@/lib/formats/sheets/cells/traits";
import type { Contents, Entry } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import type { Tally } from "../import-state";
import { tallyOf } from "../tally";
import type { Planning } from "./plan-choice";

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
      : `${parts.sort().join(", ")} (${order === "open-first" ? "open" : "reserved"} seats first${unfilled === "open" ? "" : ", left empty if unfilled"})`;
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
      "Who qualifies for reserved seats",
      holders.length,
      compared.filter(({ old, now }) => !old && now).length,
      altered.map(({ id, old, now }) => `${id}: from ${old} to ${now || "none"}`),
    ),
  ];
}
