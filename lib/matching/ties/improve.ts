import { NONE } from "../indexed-market";
import type { Problem } from "../solver";
import type { Seating } from "./seating";

const PROGRAMS_PER_CHECKPOINT = 64;

/**
 * Turns a stable matching into one that no stable matching dominates for applicants, by the
 * improvement cycles and chains of Erdil and Ergin. Nobody ends worse off or loses their place.
 */
export async function improveForApplicants(
  seating: Seating,
  checkpoint: Problem["checkpoint"],
): Promise<void> {
  const improver = new Improver(seating);
  while (await improver.pass(checkpoint));
}

/** One half of a search that grows from both ends. */
class Frontier {
  readonly queue: Int32Array;
  readonly seenIn: Int32Array;
  /** By node: its neighbour towards the root, and the pair that moves between the two. */
  readonly parent: Int32Array;
  readonly via: Int32Array;
  head = 0;
  size = 0;
  work = 0;

  constructor(nodeCount: number) {
    this.queue = new Int32Array(nodeCount);
    this.seenIn = new Int32Array(nodeCount);
    this.parent = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
  }
}

/**
 * The nodes are the programs and one more, the outside. A holder of q who may move to p makes an
 * arc from q to p: they like p at least as much, and p prefers to them nobody who desires it.
 * Unplaced applicants move from the outside. Programs with a free seat lead to the outside, and
 * the outside leads to programs that nobody desires, which may be left short. So a chain is a
 * cycle too, and the matching is undominated exactly when no cycle moves anyone up a tier.
 */
class Improver {
  private readonly outside: number;
  /** By program: no slot before this one desires it. Only advances, as applicants only gain. */
  private readonly firstDesirer: Int32Array;
  /** By node: nodes in different groups were found, in this pass, to share no cycle. */
  private readonly group: Int32Array;
  private readonly ahead: Frontier;
  private readonly behind: Frontier;
  private search = 0;
  private searchedGroup = 0;
  private meeting = NONE;

  constructor(private readonly seating: Seating) {
    this.outside = seating.pairs.programCount;
    this.firstDesirer = seating.pairs.firstSlot.slice();
    this.group = new Int32Array(this.outside + 1);
    this.ahead = new Frontier(this.outside + 1);
    this.behind = new Frontier(this.outside + 1);
  }

  /** Tries every move up a tier once. A pass that changes nothing proves that none is left. */
  async pass(checkpoint: Problem["checkpoint"]): Promise<boolean> {
    const { pairInSlot } = this.seating.pairs;
    let improved = false;
    this.group.fill(0);
    for (let program = 0; program < this.outside; program++) {
      if (program % PROGRAMS_PER_CHECKPOINT === 0)
        await checkpoint({ stage: "Improving for applicants" });
      for (let at = this.firstDesirer[program]; at < this.welcomeEnd(program); at++) {
        if (this.seating.isDesired(pairInSlot[at]) && this.closeCycle(pairInSlot[at])) {
          improved = true;
        }
      }
    }
    return improved;
  }

  /** The program can take anyone before this slot without passing over one who desires it. */
  private welcomeEnd(program: number): number {
    const { firstSlot, pairInSlot, programTierEnd } = this.seating.pairs;
    const end = firstSlot[program + 1];
    let at = this.firstDesirer[program];
    while (at < end && !this.seating.isDesired(pairInSlot[at])) at++;
    this.firstDesirer[program] = at;
    return at < end ? programTierEnd[at] : end;
  }

  private nodeOf(applicant: number): number {
    const held = this.seating.held[applicant];
    return held === NONE ? this.outside : this.seating.pairs.program[held];
  }

  /** Looks for a short cycle, so that few who are indifferent have to move. */
  private closeCycle(pair: number): boolean {
    const { ahead, behind, group, outside } = this;
    const to = this.seating.pairs.program[pair];
    const from = this.nodeOf(this.seating.pairs.applicant[pair]);
    if (group[from] !== group[to]) return false;

    const search = ++this.search;
    this.searchedGroup = group[to];
    this.meeting = NONE;
    ahead.head = ahead.size = ahead.work = behind.head = behind.size = behind.work = 0;
    this.reach(ahead, to, NONE, NONE);
    this.reach(behind, from, NONE, NONE);
    while (this.meeting === NONE) {
      // The outside has too many arcs to follow, so the half that gets there waits for the other.
      const goAhead =
        behind.seenIn[outside] === search ||
        (ahead.seenIn[outside] !== search && ahead.work <= behind.work);
      const half = goAhead ? ahead : behind;
      if (half.head === half.size) {
        // No cycle leaves an exhausted half. Setting it apart keeps failed searches cheap.
        for (let i = 0; i < half.size; i++) group[half.queue[i]] = search;
        return false;
      }
      if (goAhead) this.followDepartures(half.queue[half.head++]);
      else this.followArrivals(half.queue[half.head++]);
    }
    this.rotate(pair);
    return true;
  }

  private reach(half: Frontier, node: number, parent: number, via: number): void {
    const { ahead, behind, search, outside } = this;
    if (this.meeting !== NONE || half.seenIn[node] === search) return;
    if (this.group[node] !== this.searchedGroup) return;
    half.seenIn[node] = search;
    half.parent[node] = parent;
    half.via[node] = via;
    half.queue[half.size++] = node;
    if (ahead.seenIn[node] === behind.seenIn[node]) this.meeting = node;
    else if (node !== outside && this.touchesOutside(half, node)) {
      this.reach(half, outside, node, NONE);
    }
  }

  private touchesOutside(half: Frontier, program: number): boolean {
    if (half === this.ahead) return this.seating.hasFreeSeat(program);
    return this.welcomeEnd(program) === this.firstDesirer[program];
  }

  private followDepartures(node: number): void {
    const { pairs, holders, firstSeat, load, held } = this.seating;
    const { firstPair, applicantTierEnd, program, slot } = pairs;
    for (let i = 0; i < load[node] && this.meeting === NONE; i++) {
      const holder = holders[firstSeat[node] + i];
      const end = applicantTierEnd[held[holder]];
      this.ahead.work += end - firstPair[holder];
      for (let pair = firstPair[holder]; pair < end; pair++) {
        if (this.ahead.seenIn[program[pair]] === this.search) continue;
        if (slot[pair] < this.welcomeEnd(program[pair])) {
          this.reach(this.ahead, program[pair], node, pair);
        }
      }
    }
  }

  private followArrivals(node: number): void {
    const { firstSlot, pairInSlot, applicant, applicantTierEnd } = this.seating.pairs;
    const end = this.welcomeEnd(node);
    this.behind.work += end - firstSlot[node];
    for (let at = firstSlot[node]; at < end && this.meeting === NONE; at++) {
      const pair = pairInSlot[at];
      const held = this.seating.held[applicant[pair]];
      if (held === NONE || pair < applicantTierEnd[held]) {
        this.reach(this.behind, this.nodeOf(applicant[pair]), node, pair);
      }
    }
  }

  private rotate(closing: number): void {
    const moves = [closing];
    for (const { parent, via } of [this.ahead, this.behind]) {
      for (let node = this.meeting; node !== NONE; node = parent[node]) {
        if (via[node] !== NONE) moves.push(via[node]);
      }
    }
    const { applicant } = this.seating.pairs;
    for (const pair of moves) this.seating.move(applicant[pair], NONE);
    for (const pair of moves) this.seating.move(applicant[pair], pair);
  }
}
