import { groupsAround, type IndexedMarket, NONE, type Placement } from "../indexed-market";
import { type Claim, type Claims, lastTierOf, overCapacity, type Ruling } from "./claims";

/** How full each group is, and the worst tier that it holds in the outermost group's ranking. */
export class GroupStanding {
  readonly held: Int32Array;
  readonly lastTier: Int32Array;
  private readonly around: readonly (readonly number[])[];
  private readonly tierInGroup: Int32Array;
  private loaded = NONE;

  constructor(
    private readonly market: IndexedMarket,
    private readonly placement: Placement,
  ) {
    this.held = new Int32Array(market.groups.length);
    this.lastTier = new Int32Array(market.groups.length).fill(-1);
    this.around = market.programs.ids.map((_, program) => groupsAround(market, program));
    this.tierInGroup = new Int32Array(placement.length);
    for (const program of placement)
      for (const group of this.around[program] ?? []) this.held[group]++;
    const { start, choice } = market.programs;
    for (const program of this.programsByGroup()) {
      for (let entry = start[program]; entry < start[program + 1]; entry++) {
        if (placement[choice[entry]] !== program) continue;
        const tier = this.tierAt(program, choice[entry]);
        for (const group of this.around[program])
          this.lastTier[group] = Math.max(this.lastTier[group], tier);
      }
    }
  }

  /** The programs that are in groups. Asking about them in this order reads each ranking once. */
  programsByGroup(): number[] {
    return this.market.groups.flatMap(({ parent, programs }) => (parent === NONE ? programs : []));
  }

  /**
   * With the applicant out of their own seat, a pair blocks if neither the program nor a group
   * around it is full, or if the innermost full one holds someone strictly worse.
   */
  judge(program: number, { holders, waiting }: Claims): Ruling {
    const { capacity } = this.market;
    const last = lastTierOf(holders);
    const blocks = ({ applicant, tier }: Claim): boolean => {
      if (holders.length >= capacity[program]) return tier < last;
      const full = this.findFull(program, applicant);
      return full === undefined || this.tierAt(program, applicant) < this.lastTier[full];
    };
    return {
      fault: overCapacity(holders.length, capacity[program]),
      blocking: waiting.filter(blocks),
    };
  }

  /** The innermost group around the program that is full even with the applicant out of their seat. */
  findFull(program: number, applicant: number): number | undefined {
    const { groups } = this.market;
    const place = this.placement[applicant];
    for (const group of this.around[program]) {
      const isInside = place !== NONE && this.around[place].includes(group);
      if (this.held[group] - Number(isInside) >= groups[group].capacity) return group;
    }
    return undefined;
  }

  /** For an applicant whom the program lists. */
  private tierAt(program: number, applicant: number): number {
    const outermost = this.around[program][this.around[program].length - 1];
    const { ranking } = this.market.groups[outermost];
    if (!ranking) return 0;
    for (let at = 0; this.loaded !== outermost && at < ranking.choice.length; at++) {
      this.tierInGroup[ranking.choice[at]] = ranking.tier[at];
    }
    this.loaded = outermost;
    return this.tierInGroup[applicant];
  }
}
