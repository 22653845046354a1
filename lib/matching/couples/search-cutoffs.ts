import { NONE } from "../indexed-market";
import { type Choices, type Chosen, isLinked, isShared } from "./choices";
import { Holdings } from "./holdings";

const MOST_PROGRAMS = 12;
const MOST_CHOICES = 4000;
const MOST_STEPS = 400_000_000;

/**
 * A program's first cut-off is the best tier that leaves it no room, and its second the best that
 * leaves room for one at most. Cut-off `2 * program + k` lies from `low` to `high`.
 */
interface Node {
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** By choice, and then by party for taking no choice at all. */
  readonly isOpen: Uint8Array;
}

/** Exact, and far quicker than the integer program where many couples crowd into few programs. */
export function searchCutoffs(choices: Choices): Chosen | "none-exists" | "not-found" {
  const { programCount, applicantCount, slotStart, slotPair, programTier } = choices.graph;
  const size = choices.tier.length + applicantCount;
  if (programCount > MOST_PROGRAMS || size > MOST_CHOICES) return "not-found";
  const low = new Int32Array(2 * programCount).fill(-1);
  const high = low.map((_, cut) => {
    const end = slotStart[(cut >> 1) + 1];
    return end > slotStart[cut >> 1] ? programTier[slotPair[end - 1]] + 1 : -1;
  });
  const search = new Search(choices);
  const pending: Node[] = [{ low, high, isOpen: new Uint8Array(size).fill(1) }];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (search.passes * size > MOST_STEPS) return "not-found";
    if (!search.narrow(node)) continue;
    const halves = search.split(node);
    pending.push(...halves);
    const chosen = halves.length === 0 && search.readIfStable(node);
    if (chosen) return chosen;
  }
  return "none-exists";
}

class Search {
  passes = 0;
  private readonly mostSeats: Float64Array;
  /** By choice, the cut-off that its members must be above to be sure of it, if either will do. */
  private readonly sureAt: Int8Array;
  /** By pair, how many open choices use it; by party, how many are open. */
  private readonly uses: Int32Array;
  private readonly openCount: Int32Array;

  constructor(private readonly choices: Choices) {
    this.mostSeats = choices.flow.seatsGiven();
    this.sureAt = Int8Array.from(choices.tier, (_, choice) =>
      isLinked(choices, choice) ? NONE : Number(isShared(choices, choice)),
    );
    this.uses = new Int32Array(choices.graph.pairProgram.length);
    this.openCount = new Int32Array(choices.graph.applicantCount);
  }

  /** Draws every conclusion, and says whether a stable matching may remain. */
  narrow(node: Node): boolean {
    for (let changes = 1; changes > 0; this.passes++) {
      if (!this.closeChoices(node)) return false;
      changes = this.countHolders(node);
      if (changes < 0) return false;
    }
    return true;
  }

  /** Halves the widest first cut-off, else the widest second, else a party's choices. */
  split(node: Node): Node[] {
    const { low, high, isOpen } = node;
    const copy = (): Node => ({ low: low.slice(), high: high.slice(), isOpen: isOpen.slice() });
    const width = (cut: number): number => high[cut] - low[cut];
    for (const kind of [0, 1]) {
      let widest = kind;
      for (let cut = kind; cut < low.length; cut += 2) if (width(cut) > width(widest)) widest = cut;
      if (!(width(widest) > 0)) continue;
      const other = copy();
      other.high[widest] = (low[widest] + high[widest]) >> 1;
      low[widest] = other.high[widest] + 1;
      return [other, node];
    }
    const { start, tier } = this.choices;
    const party = this.openCount.findIndex((count) => count > 1);
    if (party < 0) return [];
    const best = isOpen.indexOf(1, start[party]);
    const taken = copy();
    taken.isOpen.fill(0, best + 1, start[party + 1]);
    taken.isOpen[tier.length + party] = isOpen[best] = 0;
    return [node, taken];
  }

  readIfStable({ isOpen }: Node): Chosen | undefined {
    const { start, tier, first, second } = this.choices;
    const holdings = new Holdings(this.choices);
    holdings.usesLottery = false;
    this.passes += 10;
    const chosen = this.openCount.map((_, party) => {
      if (isOpen[tier.length + party]) return NONE;
      const choice = isOpen.indexOf(1, start[party]);
      holdings.hold(first[choice]);
      holdings.hold(second[choice]);
      return choice;
    });
    if (holdings.free.some((seats) => seats < 0)) return;
    for (const [party, own] of chosen.entries()) {
      for (let choice = start[party]; choice < start[party + 1]; choice++) {
        if (own !== NONE && tier[choice] >= tier[own]) break;
        if (holdings.wouldTake(choice)) return;
      }
    }
    return chosen;
  }

  /** Nobody is held below a cut-off, or takes less than a choice for which there is surely room. */
  private closeChoices({ low, high, isOpen }: Node): boolean {
    const { start, tier, first, second, graph } = this.choices;
    const { pairProgram, programTier } = graph;
    const { uses, openCount, sureAt } = this;
    uses.fill(0);
    for (let party = 0; party < openCount.length; party++) {
      let sureTier = Infinity;
      let count = 0;
      for (let choice = start[party]; choice < start[party + 1]; choice++) {
        if (!isOpen[choice]) continue;
        const a = first[choice];
        const b = second[choice];
        if (
          tier[choice] > sureTier ||
          (a !== NONE && programTier[a] > high[2 * pairProgram[a]]) ||
          (b !== NONE && programTier[b] > high[2 * pairProgram[b]])
        ) {
          isOpen[choice] = 0;
          continue;
        }
        count++;
        if (a !== NONE) uses[a]++;
        if (b !== NONE) uses[b]++;
        const kind = sureAt[choice];
        if (
          kind !== NONE &&
          (a === NONE || programTier[a] < low[2 * pairProgram[a] + kind]) &&
          (b === NONE || programTier[b] < low[2 * pairProgram[b] + kind])
        ) {
          sureTier = tier[choice];
        }
      }
      if (sureTier < Infinity) isOpen[tier.length + party] = 0;
      openCount[party] = count + isOpen[tier.length + party];
      if (openCount[party] === 0) return false;
    }
    return true;
  }

  /** Bounds the cut-offs by who may and who must be held. Counts changes, or gives -1 at a clash. */
  private countHolders({ low, high }: Node): number {
    const { graph, flow, partyOf } = this.choices;
    const { slotStart, slotPair, programTier, pairApplicant } = graph;
    let changes = 0;
    for (let program = 0; program < graph.programCount; program++) {
      const end = slotStart[program + 1];
      let may = 0;
      let must = 0;
      for (let slot = slotStart[program]; slot < end; slot++) {
        const pair = slotPair[slot];
        const tier = programTier[pair];
        if (this.uses[pair] > 0) may++;
        if (this.uses[pair] === this.openCount[partyOf[pairApplicant[pair]]]) must++;
        if (slot + 1 < end && programTier[slotPair[slot + 1]] === tier) continue;
        for (let kind = 0, cut = 2 * program; kind < 2; kind++, cut++) {
          if (may + kind < flow.own[program] && low[cut] <= tier) {
            low[cut] = tier + 1;
            changes++;
          }
          if (must + kind >= this.mostSeats[program] && high[cut] > tier) {
            high[cut] = tier;
            changes++;
          }
        }
      }
      const cut = 2 * program;
      low[cut] = Math.max(low[cut], low[cut + 1]);
      high[cut + 1] = Math.min(high[cut + 1], high[cut]);
      if (must > this.mostSeats[program]) return -1;
      if (low[cut] > high[cut] || low[cut + 1] > high[cut + 1]) return -1;
    }
    return changes;
  }
}
