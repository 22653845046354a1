import { type IndexedCouple, type IndexedMarket, NONE, type Placement } from "../indexed-market";
import type { ProgramPair } from "../market";
import { quote } from "../market-error";

/** A couple, and a pair that it prefers and that would take it. */
export interface BlockingCouple {
  readonly members: readonly [string, string];
  readonly programs: ProgramPair;
}

type Two = readonly [number, number];

/** `unlisted` describes each couple that is placed at a pair which it did not rank. */
export function checkCouples(
  market: IndexedMarket,
  placement: Placement,
  seats: Float64Array,
): { unlisted: string[]; blocking: BlockingCouple[] } {
  const unlisted: string[] = [];
  const blocking: BlockingCouple[] = [];
  if (market.couples.length === 0) return { unlisted, blocking };
  const admissions = new Admissions(market, placement, seats);
  const programId = (program: number): string | null => market.programs.ids[program] ?? null;

  for (const couple of market.couples) {
    const [first, second] = couple.members.map((member) => market.applicants.ids[member]);
    const places = couple.members.map((member) => placement[member]);
    const ownTier = couple.ranking.findIndex((tier) =>
      tier.some((pair) => pair[0] === places[0] && pair[1] === places[1]),
    );
    if (ownTier < 0 && places.some((program) => program !== NONE)) {
      const where = places.map((at) => (at === NONE ? "no program" : quote(programId(at))));
      unlisted.push(
        `The couple ${quote(first)} and ${quote(second)} is placed at ${where.join(" and ")}, a pair that it did not rank.`,
      );
    }
    for (const pair of couple.ranking.slice(0, ownTier < 0 ? undefined : ownTier).flat()) {
      if (!admissions.wouldTake(couple, pair)) continue;
      const programs = [programId(pair[0]), programId(pair[1])] as const;
      blocking.push({ members: [first, second], programs });
    }
  }
  return { unlisted, blocking };
}

class Admissions {
  /** For each member of a couple, the tier that each program gave them. */
  private readonly tiersGiven = new Map<number, Map<number, number>>();
  /** For each program, the tiers of its holders, worst first. */
  private readonly heldTiers: number[][];

  constructor(
    private readonly market: IndexedMarket,
    private readonly placement: Placement,
    private readonly seats: Float64Array,
  ) {
    const { ids, start, choice, tier } = market.programs;
    for (const { members } of market.couples) {
      for (const member of members) this.tiersGiven.set(member, new Map());
    }
    this.heldTiers = ids.map((_, program) => {
      const tiers: number[] = [];
      for (let entry = start[program]; entry < start[program + 1]; entry++) {
        this.tiersGiven.get(choice[entry])?.set(program, tier[entry]);
        if (placement[choice[entry]] === program) tiers.push(tier[entry]);
      }
      return tiers.reverse();
    });
  }

  wouldTake({ members }: IndexedCouple, pair: Two): boolean {
    const wishes = members.flatMap((member, side) => {
      const program = pair[side];
      if (program === NONE) return [];
      const tier = this.tiersGiven.get(member)?.get(program) ?? Infinity;
      return { program, tier, isThere: this.placement[member] === program };
    });
    if (wishes.some(({ tier }) => tier === Infinity)) return false;

    if (wishes.length === 2 && pair[0] === pair[1]) {
      // A newcomer yields to holders of their own tier. Someone already there does not.
      const line = Math.max(...wishes.map(({ tier, isThere }) => (isThere ? tier - 1 : tier)));
      const kept = wishes.filter(({ tier, isThere }) => isThere && tier <= line).length;
      return this.roomBelow(pair[0], line) + kept >= 2;
    }
    return wishes.every(({ program, tier, isThere }, side) => {
      if (isThere) return true;
      if (this.roomBelow(program, tier) < 1) return false;
      // A seat that was passed on towards the partner's program cannot serve them both.
      const partner = wishes.at(1 - side);
      if (!partner || this.holdersBelow(program, tier) > 0) return true;
      if (!this.passesTo(program, partner.program)) return true;
      return this.roomBelow(partner.program, partner.tier) >= (partner.isThere ? 1 : 2);
    });
  }

  /** Seats that are free or held from a worse tier. Exact up to two, which is all a couple needs. */
  private roomBelow(program: number, tier: number): number {
    return this.seats[program] - this.heldTiers[program].length + this.holdersBelow(program, tier);
  }

  private holdersBelow(program: number, tier: number): number {
    return this.heldTiers[program].slice(0, 2).filter((held) => held > tier).length;
  }

  private passesTo(donor: number, program: number): boolean {
    let at = this.market.revertsTo.get(donor);
    while (at !== undefined && at !== program) at = this.market.revertsTo.get(at);
    return at === program;
  }
}
