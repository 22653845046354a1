import { createRandom } from "@/lib/matching/lottery/random";
import type { Market } from "@/lib/matching/market";
import { scaled } from "./scale";
import { intoTiers, reordered, shuffled } from "./small-markets";

export const ruleMixes = ["reserves", "groups", "admit", "reject", "minimum", "mixed"] as const;

export const seeds = (count: number) => Array.from({ length: scaled(count) }, (_, seed) => seed);

/** A seeded market with admission rules, by default small enough to enumerate. */
export function ruledMarket(
  seed: number,
  mix: string,
  size = { applicants: 6, programs: 4 },
): Market {
  const random = createRandom(`ruled market ${mix} ${seed}`);
  const upTo = (most: number) => Math.floor(random() * (most + 1));
  const pick = (choices) => choices[upTo(choices.length - 1)];
  const some = (items, share: number) => items.filter(() => random() < share);
  const ids = (prefix: string, most: number) =>
    Array.from({ length: Math.ceil(most * Math.cbrt(random())) }, (_, i) => `${prefix}${i + 1}`);
  const applicants = ids("a", size.applicants);
  const traits = ["x", "y", "z"].slice(0, 1 + upTo(2));
  const tied = pick([0, 0.3, 0.6, 1]);
  const listed = pick([0.8, 1, 1]);
  const order = () => intoTiers(shuffled(applicants, random), tied, random);
  const within = (ranking) =>
    ranking.map((tier) => some(tier, listed)).filter((tier) => tier.length);
  const every = ["plain", "reserves", "groups", "groups", "admit", "reject"];
  const rules = { minimum: pick([["plain"], every]), mixed: every }[mix] ?? [
    mix,
    mix,
    mix,
    "plain",
  ];
  const hasMinimums = mix === "minimum" || (mix === "mixed" && random() < 0.3);
  const mostSeats = Math.ceil((2 * size.applicants) / size.programs);

  const grouped = [];
  const programs = ids("p", size.programs).map((id) => {
    const rule = pick(rules);
    const capacity = random() < 0.05 ? 0 : 1 + upTo(mostSeats - (rule === "reserves" ? 0 : 1));
    const program = { id, capacity, ranking: within(order()) };
    if (rule === "groups") grouped.push(program);
    if (rule === "admit" || rule === "reject") program.lastTie = rule;
    if (hasMinimums) program.minimum = upTo(capacity);
    if (rule === "reserves") {
      const seats = {};
      for (let left = capacity - upTo(capacity >> 1); left > 0; left--) {
        const trait = pick(traits);
        seats[trait] = (seats[trait] ?? 0) + 1;
      }
      const unfilled = pick(["open", "empty"]);
      program.reserves = { order: pick(["reserved-first", "open-first"]), unfilled, seats };
    }
    return program;
  });

  const groups = [];
  function addGroup(members, ranking?) {
    const seats = members.reduce((sum, { capacity }) => sum + capacity, 0);
    const capacity = random() < 0.05 ? 0 : 1 + upTo(Math.max(0, seats - 2));
    groups.push({
      id: `g${groups.length}`,
      capacity,
      programs: members.map(({ id }) => id),
      ranking,
    });
    const cut = upTo(members.length);
    for (const part of [members.slice(0, cut), members.slice(cut)]) {
      if (part.length > 0 && random() < 0.35) addGroup(part);
    }
  }
  while (grouped.length > 0) {
    const members = grouped.splice(0, 2 + upTo(3));
    const ranking = random() < 0.7 ? order() : undefined;
    for (const program of members) program.ranking = within(ranking ?? [applicants]);
    addGroup(members, ranking);
  }

  const ownTies = programs.some(({ lastTie }) => lastTie === "reject") ? 0 : pick([0, 0.3, 0.6, 1]);
  const wanted = Math.min(pick([0.6, 0.8, 1]), 6 / programs.length);
  return {
    applicants: applicants.map((id) => ({
      id,
      traits: some(traits, 0.4),
      ranking: intoTiers(
        some(
          shuffled(
            programs.map((each) => each.id),
            random,
          ),
          wanted,
        ),
        ownTies,
        random,
      ),
    })),
    programs,
    groups,
  };
}

/** The same market with its rows, tiers, groups, traits and keys in another order. */
export function scrambled(market: Market, seed: number): Market {
  const random = createRandom(`scramble ${seed}`);
  return JSON.parse(JSON.stringify(reordered(market, seed)), (key, value) => {
    if (["groups", "traits", "programs"].includes(key)) return shuffled(value, random);
    if (key === "ranking") return value.map((tier) => shuffled(tier, random));
    if (typeof value !== "object" || Array.isArray(value)) return value;
    return Object.fromEntries(shuffled(Object.entries(value), random));
  });
}
