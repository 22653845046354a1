// What `findFaults` would refuse, as far as a page can tell before anything is typed.

import type { Cycle } from "@/generated/prisma/client";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { findUnsupported } from "@/lib/matching/features";
import { mechanisms, type MechanismName } from "@/lib/matching/mechanisms";
import type { ProgramSeats, StoredSeatRules } from "./get-seat-rules";

export const SEAT_RULES = {
  reserves: "reserved seats",
  groups: "a shared limit",
  lastTie: "a rule for ties other than the lottery",
  minimum: "a minimum size",
};
type SeatRule = keyof typeof SEAT_RULES;

/** For each rule that cannot be given, the reason. */
export type Bars = Partial<Record<SeatRule | "reject", string>>;

export interface SeatBars {
  /** What no program of the cycle can have. */
  anywhere: Bars;
  /** No program has reserved seats or a rule for ties, and none can. */
  isPlain: boolean;
  ofDefault: Bars;
  ofProgram(program: ProgramSeats): Bars;
  /** Why this institution, or without a name all of them, can have no limit. */
  ofLimit(institution?: string): string | undefined;
  /** Those that take part, each with the one rule that rules out the other two. */
  programs: (ProgramSeats & { has?: SeatRule })[];
}

export function seatBars(
  cycle: Vocabulary & Pick<Cycle, "mechanism" | "allowCouples">,
  rules: StoredSeatRules,
): SeatBars {
  const say = sayIn(cycle);
  const mechanism = cycle.mechanism as MechanismName;
  const limits = new Set(
    rules.institutions.flatMap(({ name, capacity }) => (capacity === null ? [] : name)),
  );
  const grouped = new Set(rules.groups.flatMap(({ programs }) => programs));
  const isLimited = ({ id, institution }: ProgramSeats): boolean =>
    grouped.has(id) || limits.has(institution);

  function ruleAt(program: ProgramSeats): SeatRule | undefined {
    if (isLimited(program)) return "groups";
    const { quotas } = program.reserves ?? rules.default.reserves;
    if (quotas.some(({ seats, percent }) => seats || percent)) return "reserves";
    return (program.lastTie ?? rules.default.lastTie) === "lottery" ? undefined : "lastTie";
  }
  const programs = rules.programs
    .filter(({ isWithdrawn }) => !isWithdrawn)
    .map((program) => ({ ...program, has: ruleAt(program) }));
  const donor = programs.find(({ passesSeats }) => passesSeats);

  function inCycle(rule: SeatRule): string | undefined {
    const words = SEAT_RULES[rule];
    if (findUnsupported(mechanism, [rule])) {
      return `“${say(mechanisms[mechanism].label)}”, this cycle’s method, does not work with ${words}.`;
    }
    if (cycle.allowCouples) return `A cycle that allows couples cannot have ${words}.`;
    return (
      donor && `The cycle cannot have ${words} while “${donor.name}” passes its unfilled seats on.`
    );
  }
  const anywhere: Bars = {
    reserves: inCycle("reserves"),
    groups: inCycle("groups"),
    lastTie: inCycle("lastTie"),
    minimum: inCycle("minimum"),
    reject: cycle.applicantTies
      ? say("“Reject all” is only for cycles in which applicants may not use ties.")
      : undefined,
  };

  const hasOwn = ({ has, ...own }: SeatBars["programs"][number]): boolean =>
    has === "groups" || (has !== undefined && own[has] !== null);

  function clash(rule: SeatRule, among: SeatBars["programs"]): string | undefined {
    const other = among.find(({ has }) => has && has !== rule);
    return (
      anywhere[rule] ??
      (other?.has &&
        `“${other.name}” has ${SEAT_RULES[other.has]}, so it cannot also have ${SEAT_RULES[rule]}.`)
    );
  }
  /** One form sets both reserves and ties, so what it could take back is no bar. */
  function barsOf(among: (rule: "reserves" | "lastTie") => SeatBars["programs"]): Bars {
    return {
      ...anywhere,
      reserves: clash("reserves", among("reserves")),
      lastTie: clash("lastTie", among("lastTie")),
    };
  }
  return {
    anywhere,
    isPlain:
      Boolean(anywhere.reserves && anywhere.lastTie) &&
      programs.every(({ has }) => !has || has === "groups"),
    programs,
    ofDefault: barsOf((rule) => programs.filter((each) => each[rule] === null && hasOwn(each))),
    ofProgram: (program) =>
      barsOf(() => (isLimited(program) ? [{ ...program, has: "groups" }] : [])),
    ofLimit: (name) =>
      clash(
        "groups",
        programs.filter(({ institution }) => !name || institution === name),
      ),
  };
}
