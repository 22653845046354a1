import { standingOf, tiersByStanding, type Standing } from "@/lib/core/fields/apply-rule";
import type { Selection } from "@/lib/core/fields/choice-rule";
import type { FieldValues } from "@/lib/core/fields/field-values";

export interface RuledProgram extends Selection {
  code: string;
  /** Those who have applied, as positions in `people`, in any order. */
  applicants: number[];
  /** By the same positions: the values of those applications that have any. */
  ownValues: Partial<Record<number, FieldValues>>;
}

export interface RuleData {
  programs: RuledProgram[];
  /** In order of codes. */
  people: { code: string; values: FieldValues }[];
}

export function listsFrom({ programs, people }: RuleData): Map<string, string[][]> {
  // Most programs share a rule, under which an applicant stands the same at each.
  const byRule = new Map<string, RuledProgram[]>();
  for (const program of programs) {
    const key = JSON.stringify(program.rule);
    if (!byRule.get(key)?.push(program)) byRule.set(key, [program]);
  }
  const lists = new Map<string, string[][]>();
  for (const sharers of byRule.values()) {
    const known = new Map<number, { code: string; standing: Standing }>();
    // Those with the same values share one standing, which keeps sorting within the CPU's cache.
    const standings = new Map<string, Standing>();
    for (const { code, rule, minimumScore, applicants, ownValues } of sharers) {
      const candidates = Array.from(Int32Array.from(applicants).sort(), (at) => {
        const own = ownValues[at];
        const earlier = own ? undefined : known.get(at);
        if (earlier) return earlier;
        const values = { ...people[at].values, ...own };
        const key = JSON.stringify(values);
        const standing = standings.get(key) ?? standingOf(rule, values);
        const candidate = { code: people[at].code, standing };
        if (!own) {
          standings.set(key, standing);
          known.set(at, candidate);
        }
        return candidate;
      });
      const tiers = tiersByStanding(candidates, minimumScore);
      lists.set(
        code,
        tiers.map((tier) => tier.map((candidate) => candidate.code)),
      );
    }
  }
  return lists;
}
