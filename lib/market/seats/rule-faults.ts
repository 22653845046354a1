import { isDeepStrictEqual } from "node:util";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import { fieldsOf } from "@/lib/core/fields/choice-rule";
import { seatsOf, traitFor, type ReserveRule } from "@/lib/core/seats/reserves";
import { countOf } from "@/lib/matching/counts";
import { features, findUnsupported, type FeatureName } from "@/lib/matching/features";
import { mechanisms, type MechanismName } from "@/lib/matching/mechanisms";
import { criteriaOf } from "./group-order";
import { groupsByProgram, type Setup, type SetupGroup, type SetupProgram } from "./read-setup";
import { SEAT_RULES } from "./seat-bars";

/** Something that would keep the match from running, and how to mend it. */
export interface Fault {
  program: Pick<SetupProgram, "code" | "name">;
  text: string;
}

export function faultInWords({ program, text }: Fault): string {
  return `“${program.name}”: ${text}`;
}

/** Why these quotas cannot be applied to the cycle's fields, if they cannot. */
export function quotaFault(
  { quotas }: ReserveRule,
  { fields, traits, cycle }: Pick<Setup, "fields" | "traits" | "cycle">,
): string | undefined {
  const seen = new Set<string>();
  for (const quota of quotas) {
    const trait = traitFor(quota, traits);
    const field = fields.find(({ key }) => key === quota.field);
    if (!field) {
      return `Seats are reserved by the field “${quota.field.slice(0, 80)}”, which does not exist. Add it, or take that quota out.`;
    }
    if (!trait) {
      return sayIn(
        cycle,
      )`Seats are reserved for “${field.label}: ${quota.value.slice(0, 120)}”. That must be the yes of a yes or no field, or an option of a choice, which each applicant has once and can see. Change the field, or take that quota out.`;
    }
    if (seen.has(trait.name))
      return `Seats are reserved for “${trait.label}” twice. Give it one quota.`;
    seen.add(trait.name);
  }
  return undefined;
}

function featuresAt(program: SetupProgram, groups: readonly SetupGroup[]): FeatureName[] {
  const { reserves, lastTie, minimum } = program;
  const used: (FeatureName | false)[] = [
    reserves.quotas.some(({ seats, percent }) => seats || percent) && "reserves",
    groups.some(({ capacity }) => capacity !== null) && "groups",
    lastTie !== "lottery" && "lastTie",
    minimum > 0 && "minimum",
  ];
  return used.filter((name) => name !== false);
}

const WORDS: Partial<Record<FeatureName, string>> = SEAT_RULES;

function faultsOfSeats({ capacity, reserves, minimum }: SetupProgram): (string | false)[] {
  const reserved = reserves.quotas.reduce((sum, quota) => sum + seatsOf(quota, capacity), 0);
  const seats = countOf(capacity, "seat");
  return [
    capacity > 0 &&
      reserved > capacity &&
      `It would reserve ${reserved} of its ${seats}. Reserve fewer, or add seats.`,
    minimum > capacity &&
      `Its minimum size of ${minimum} is above its ${seats}. Lower the minimum, or add seats.`,
  ];
}

function faultsOfMixture(
  program: SetupProgram,
  used: FeatureName[],
  { cycle }: Setup,
  passesSeats: SetupProgram | undefined,
  say: Say,
): (string | false | undefined)[] {
  const mechanism = cycle.mechanism as MechanismName;
  const method = say(mechanisms[mechanism].label);
  const exclusive = used.filter((name) => name !== "minimum").map((name) => WORDS[name]);
  const unsupported = findUnsupported(
    mechanism,
    program.passesSeats ? [...used, "reversions"] : used,
  );
  const rule = used.length > 0 && WORDS[used[0]];
  return [
    exclusive.length > 1 &&
      say`It would have ${exclusive.join(" and ")}, and a program can have only one of these. Keep one: a program's own setting overrides the cycle's.`,
    unsupported &&
      `The method “${method}” cannot match ${unsupported === "lastTie" ? "rules for a tie at the last seat" : features[unsupported].label}. Do without them, or choose another method while the cycle is a draft.`,
    rule &&
      cycle.allowCouples &&
      `It cannot have ${rule} in a cycle that allows couples. Do without one of the two.`,
    rule &&
      passesSeats &&
      `It cannot have ${rule} while “${passesSeats.name}” passes its unfilled seats on. Do without one of the two.`,
    program.passesSeats &&
      cycle.hasOffers &&
      "It cannot pass its unfilled seats on in a cycle with offers: a wave could cost someone their place. Do without one of the two.",
    program.lastTie === "reject" &&
      cycle.applicantTies &&
      say`Rejecting a whole tie needs applicants' lists without ties. Forbid those under Settings while the cycle is a draft, or choose another rule for ties.`,
    !mechanisms[mechanism].programsRank &&
      criteriaOf(program.rule).length > 0 &&
      say`The method “${method}” is for programs that do not rank, but its rule puts applicants in order. Keep only who is eligible, or choose another method while the cycle is a draft.`,
  ];
}

function faultsOfSharing(
  program: SetupProgram,
  groups: readonly SetupGroup[],
  { fields }: Setup,
  say: Say,
): (string | false)[] {
  const group = groups.at(-1);
  if (!group) return [];
  const own = groups.find(({ institutionId }) => institutionId);
  const loaded = groups.find(({ institutionId }) => !institutionId);
  if (own && loaded) {
    return [
      `It would be in both “${own.name}” and the group “${loaded.name}”. Remove the group, or the limit and the one list of “${own.name}”.`,
    ];
  }
  const [first, second] = group.programs;
  const criteria = criteriaOf(program.rule);
  const isHand = ({ rule }: SetupProgram): boolean => rule.method === "hand";
  const differs =
    !isDeepStrictEqual(criteria, criteriaOf(first.rule)) ||
    (own !== undefined && isHand(program) !== isHand(first));
  const read = fieldsOf({ method: "rule", eligibility: [], criteria });
  const mark = fields.find(({ key, subject }) => subject === "application" && read.includes(key));
  return [
    differs &&
      say`It shares one list with “${first.name}” in “${group.name}”, but would choose in another way. Give those programs the same rule.`,
    mark !== undefined &&
      second !== undefined &&
      say`It shares one list in “${group.name}”, so it cannot order by “${mark.label}”, which differs from one application to the next. Use a field with one value for each applicant.`,
  ];
}

/** The faults that the rules have whatever the lists are. */
export function findRuleFaults(setup: Setup): Fault[] {
  const say = sayIn(setup.cycle);
  const around = groupsByProgram(setup);
  const donor = setup.programs.find(({ passesSeats }) => passesSeats);
  return setup.programs.flatMap((program) => {
    const groups = around.get(program.code) ?? [];
    return [
      quotaFault(program.reserves, setup),
      ...faultsOfSeats(program),
      ...faultsOfMixture(program, featuresAt(program, groups), setup, donor, say),
      ...faultsOfSharing(program, groups, setup, say),
    ].flatMap((text) => (text ? { program, text } : []));
  });
}
