import type { Random } from "../lottery/random";
import { NONE } from "../indexed-market";
import type { Matching } from "../solver";
import type { Choices, Chosen } from "./choices";
import { Holdings } from "./holdings";

/** A couple that takes the same choice this often before the market settles is in a loop. */
const RETURNS_IN_A_LOOP = 8;
/** Others who came back this often by then are part of it. */
const RETURNS_TO_TAKE_PART = 3;

export interface Manner {
  /** Whether applicants also move to a choice that the draw puts first within their tier. */
  readonly breaksOwnTies: boolean;
  /** Decides who goes next. Without it, the last displaced and the first reopened do. */
  readonly random?: Random;
  readonly mostSteps: number;
}

/**
 * Roth and Peranson's instability chaining. Parties enter one at a time, and the market settles
 * after each: the displaced apply again, and a program that loses someone calls back those whom it
 * would now take. Couples that keep it from settling are set aside.
 */
export class Chaining {
  readonly chosen: Chosen;
  readonly setAside = new Set<number>();
  steps = 0;
  private readonly holdings: Holdings;
  private readonly isPresent: Uint8Array;
  private readonly applying: number[] = [];
  /** By couple and choice, how often it was taken since the market last settled. */
  private readonly returns = new Map<number, { party: number; count: number }>();
  private hasLoop = false;

  /** `singles`, if given, is a stable matching of everyone who is not in a couple. */
  constructor(
    private readonly choices: Choices,
    private readonly manner: Manner,
    singles?: Matching,
  ) {
    const { applicantCount, pairStart } = choices.graph;
    this.chosen = new Int32Array(applicantCount).fill(NONE);
    this.isPresent = new Uint8Array(applicantCount);
    this.holdings = new Holdings(choices);
    if (!singles) return;
    for (const party of choices.singles) {
      this.isPresent[party] = 1;
      if (singles[party] === NONE) continue;
      this.chosen[party] = choices.start[party] + singles[party] - pairStart[party];
      this.holdings.hold(singles[party]);
    }
    for (const donor of choices.flow.donors)
      this.holdings.reopened.add(choices.flow.receiver[donor]);
    this.steps += applicantCount;
    this.settle();
  }

  get isExhausted(): boolean {
    return this.steps > this.manner.mostSteps;
  }

  enter(party: number): void {
    this.setAside.delete(party);
    this.isPresent[party] = 1;
    this.applying.push(party);
    this.returns.clear();
    this.settle();
  }

  /** From here on, ties go to holders. Unless exhausted, it ends when nobody present blocks. */
  finish(): void {
    this.holdings.usesLottery = false;
    this.returns.clear();
    for (let hasMoved = true; hasMoved && !this.isExhausted;) {
      hasMoved = false;
      for (let party = 0; party < this.chosen.length; party++) {
        if (!this.apply(party)) continue;
        hasMoved = true;
        this.settle();
      }
    }
  }

  private settle(): void {
    const { applying, holdings, manner } = this;
    while (!this.isExhausted) {
      if (this.hasLoop) this.breakLoop();
      const [program] = holdings.reopened;
      const callsBackFirst = manner.random && program !== undefined && manner.random() < 0.25;
      if (applying.length > 0 && !callsBackFirst) {
        const at = manner.random ? Math.floor(manner.random() * applying.length) : -1;
        this.apply(applying.splice(at, 1)[0]);
      } else if (program !== undefined) {
        holdings.reopened.delete(program);
        this.callBack(program);
      } else return;
    }
  }

  private callBack(program: number): void {
    const { graph, partyOf } = this.choices;
    for (let slot = graph.slotStart[program]; slot < graph.slotStart[program + 1]; slot++) {
      const pair = graph.slotPair[slot];
      if (!this.holdings.fits(pair)) return;
      this.apply(partyOf[graph.pairApplicant[pair]]);
    }
  }

  /** Moves the party to the best choice that it prefers and that would take it, if there is one. */
  private apply(party: number): boolean {
    this.steps++;
    if (!this.isPresent[party]) return false;
    const { start, tier } = this.choices;
    const present = this.chosen[party];
    const movesInTier = this.manner.breaksOwnTies && this.holdings.usesLottery;
    for (let choice = start[party]; choice < start[party + 1] && choice !== present; choice++) {
      if (present !== NONE && !movesInTier && tier[choice] === tier[present]) break;
      this.steps++;
      if (!this.holdings.wouldTake(choice)) continue;
      this.take(party, choice);
      return true;
    }
    return false;
  }

  private take(party: number, choice: number): void {
    const { graph, partyOf, partner, first, second } = this.choices;
    const { holdings } = this;
    this.withdraw(party);
    this.chosen[party] = choice;
    holdings.hold(first[choice]);
    holdings.hold(second[choice]);

    const holderOf = (slot: number): number => partyOf[graph.pairApplicant[graph.slotPair[slot]]];
    for (const program of holdings.crowded) {
      if (holdings.free[program] >= 0) continue;
      const worst = holdings.slots[program].findLast((slot) => holderOf(slot) !== party);
      const displaced = worst === undefined ? party : holderOf(worst);
      this.withdraw(displaced);
      this.applying.push(displaced);
    }
    holdings.crowded.length = 0;

    if (partner[party] === NONE) return;
    const count = (this.returns.get(choice)?.count ?? 0) + 1;
    this.returns.set(choice, { party, count });
    if (count >= RETURNS_IN_A_LOOP) this.hasLoop = true;
  }

  private withdraw(party: number): void {
    const choice = this.chosen[party];
    if (choice === NONE) return;
    this.chosen[party] = NONE;
    this.holdings.release(this.choices.first[choice]);
    this.holdings.release(this.choices.second[choice]);
  }

  private breakLoop(): void {
    for (const { party, count } of this.returns.values()) {
      if (count < RETURNS_TO_TAKE_PART) continue;
      this.withdraw(party);
      this.isPresent[party] = 0;
      this.setAside.add(party);
    }
    this.returns.clear();
    this.hasLoop = false;
  }
}
