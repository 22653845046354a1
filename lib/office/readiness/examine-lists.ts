import { pairRankingOf, programsIn } from "@/lib/market/couples/pairs";
import type { ListRules, ListSide } from "@/lib/market/rankings/list-rules";
import { countOf, formatCount } from "@/lib/matching/counts";
import { findReversed } from "./find-reversed";
import { findingKinds, type Finding, type FindingKind } from "./findings";
import { median } from "./median";

export interface ExaminedMember {
  code: string;
  name: string;
  contact: string | null;
  submitted: string[][] | null;
  edited: boolean;
  hasJoined: boolean;
  /** For an applicant in a couple, whose programs are on that `side` of each pair. */
  joint?: { submitted: string[][] | null; side: number; edited: boolean } | null;
  /** Programs only. */
  capacity?: number;
  applications?: number;
  /** How many of them arrived after its submission. */
  late?: number;
  /** Whether another program passes its unfilled seats to this one. */
  mayReceive?: boolean;
  minimumScore?: string | null;
  /** These come from `withRules`. With `byRule`, `submitted` is what the rule gives now. */
  byRule?: boolean;
  ruleFaults?: string;
  missingValues?: string;
}

/** Without those who withdrew, and by name. */
export type Members = Record<ListSide, ExaminedMember[]>;

/** Gives what there is to say of a member, if anything. */
type Check = (member: ExaminedMember, index: number) => string | false;

/** About what a digit too many or too few does to a number. */
const SLIP = 8;

function notSubmitted({ submitted, edited, hasJoined, joint }: ExaminedMember): string | false {
  if (joint)
    return (
      !joint.submitted &&
      `Is in a couple whose joint list is not submitted by both. ${submitted ? "Their own list counts." : "Has no submitted list of their own."}`
    );
  if (submitted) return false;
  if (edited) return "Has a draft, which does not count.";
  return hasJoined ? "Has not started a list." : "Has no list, and nobody has joined to make one.";
}

function breaksRules({ allowTies = true, maxRanked }: ListRules): Check {
  return ({ submitted, byRule }) => {
    if (byRule) return false;
    const length = submitted?.reduce((count, tier) => count + tier.length, 0) ?? 0;
    const faults = [
      maxRanked && length > maxRanked && `Lists ${length}, and the most allowed is ${maxRanked}.`,
      !allowTies && length > (submitted?.length ?? 0) && "Has ties, which are not allowed.",
    ];
    return faults.filter(Boolean).join(" ") || false;
  };
}

function oddCapacity(programs: readonly ExaminedMember[]): Check {
  const usual = median(programs.flatMap(({ capacity }) => capacity || []));
  const usualDemand = median(
    programs.flatMap(({ capacity, applications = 0 }) => (capacity ? applications / capacity : [])),
  );
  return ({ capacity = 0, applications = 0, submitted, mayReceive, byRule }) => {
    if (capacity === 0) return !mayReceive && "Has no seats.";
    const seats = countOf(capacity, "seat");
    // Size alone is no sign: a large program draws applicants to match.
    const demand = applications / capacity;
    const isHuge = capacity >= usual * SLIP && demand <= usualDemand / 2;
    const isTiny = capacity <= usual / SLIP && demand >= usualDemand * 2;
    if (isHuge || isTiny) {
      return `Has ${seats}, where most programs have about ${formatCount(Math.round(usual))}.`;
    }
    const ranked = submitted?.flat().length;
    if (byRule && ranked && ranked < Math.min(capacity, applications)) {
      return `Has ${seats}, but only ${formatCount(ranked)} who applied can be taken.`;
    }
    if (!byRule && ranked && ranked < capacity)
      return `Has ${seats}, but ranks only ${formatCount(ranked)}.`;
    return (
      applications > 0 &&
      applications < capacity &&
      `Has ${seats}, but only ${countOf(applications, "application")}.`
    );
  };
}

/** Everyone on the list that counts, or `null` without one. */
function rankedBy({ submitted, joint }: ExaminedMember): string[] | null {
  if (joint?.submitted) return programsIn(pairRankingOf(joint.submitted), joint.side);
  return submitted && submitted.flat();
}

function noMutualRank(others: readonly ExaminedMember[]): Check {
  const usable = new Map(
    others
      .filter(({ capacity, mayReceive }) => capacity !== 0 || mayReceive)
      .map((other) => [other.code, other]),
  );
  // Only when asked for: the first rank in return settles it, so most lists never are.
  const lists = new Map<string, Set<string> | null>();
  function listOf(code: string): Set<string> | null | undefined {
    const other = lists.has(code) ? undefined : usable.get(code);
    if (other) {
      const ranked = rankedBy(other);
      lists.set(code, ranked && new Set(ranked));
    }
    return lists.get(code);
  }
  return (member) => {
    const ranked = rankedBy(member);
    if (!ranked) return false;
    if (ranked.length === 0 && member.byRule) {
      return member.applications ? "Nobody who applied is eligible." : "Nobody has applied.";
    }
    if (ranked.length === 0) {
      return member.joint?.submitted
        ? "Is unplaced in every pair of their joint list."
        : "The submitted list is empty.";
    }
    if (ranked.some((other) => listOf(other)?.has(member.code))) return false;
    const awaited = ranked.filter((other) => listOf(other) === null).length;
    const pending = awaited > 0 ? ` Still to submit a list: ${formatCount(awaited)} of them.` : "";
    const none =
      member.capacity === undefined
        ? `Lists ${countOf(ranked.length, "program")}, but none that has a seat has listed them.`
        : `Lists ${countOf(ranked.length, "applicant")}, but none of them has listed it.`;
    return none + pending;
  };
}

function checksFor(side: ListSide, members: Members, rules: ListRules): Record<FindingKind, Check> {
  const reversed = findReversed(
    members[side].map(({ submitted, byRule }) => (byRule ? [] : (submitted ?? []))),
  );
  return {
    "cannot-run": () => false,
    "rule-fault": ({ ruleFaults }) => ruleFaults || false,
    "missing-values": ({ missingValues }) => missingValues || false,
    reversed: (_member, index) =>
      reversed.has(index) && `Puts first those whom other ${side}s put last.`,
    "breaks-rules": breaksRules(rules),
    "odd-capacity": side === "program" ? oddCapacity(members.program) : () => false,
    "not-submitted": notSubmitted,
    edited: ({ submitted, edited, joint }) =>
      (joint?.submitted ? joint.edited : submitted !== null && edited) &&
      "Edited after the last submission.",
    "late-applicants": ({ late = 0 }) =>
      late > 0 && `${countOf(late, "application")} arrived after the last submission.`,
    "no-mutual-rank": noMutualRank(members[side === "program" ? "applicant" : "program"]),
  };
}

/** Everything worth a look, gravest kind first, and programs before applicants. */
export function examineLists(members: Members, rules: Record<ListSide, ListRules>): Finding[] {
  const sides = (["program", "applicant"] as const).map((side) => ({
    side,
    checks: checksFor(side, members, rules[side]),
  }));
  return findingKinds.flatMap((kind) =>
    sides.flatMap(({ side, checks }) =>
      members[side].flatMap((member, index) => {
        const { code, name, contact, joint } = member;
        const detail = checks[kind](member, index);
        return detail
          ? { kind, side, code, name, contact, detail, ...(joint && { isInCouple: true }) }
          : [];
      }),
    ),
  );
}
