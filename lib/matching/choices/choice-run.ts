import { NONE } from "../indexed-market";
import { identity, type PairGraph } from "../pair-graph";
import { IntList } from "../proposals/heaps";
import type { RoundRecorder } from "../proposals/round-recorder";
import type { Matching } from "../solver";
import { ApplicantTiers } from "./applicant-tiers";
import type { Choices } from "./build-choices";
import { WaitingLines } from "./waiting-lines";

/** The most that a program had to do with a run. */
export const Part = { none: 0, appliedTo: 1, offered: 2, decisive: 3 } as const;

/** The tiered algorithm over any choices. They serve one run at a time. */
export class ChoiceRun {
  readonly matching: Matching;
  /** By program: how many it holds, and its `Part`. */
  readonly held: Int32Array;
  readonly part: Uint8Array;
  private readonly tiers: ApplicantTiers;
  private readonly waiting: WaitingLines;
  /** Free applicants who have yet to send their applications. */
  private readonly entering: IntList;
  /** The slots that this round considers, and those of them that get an offer. */
  private readonly applications: IntList;
  private readonly offers: IntList;

  constructor(
    private readonly graph: PairGraph,
    private readonly choices: Choices,
    private readonly isClosed: Uint8Array = new Uint8Array(graph.programCount),
    private readonly recorder?: RoundRecorder,
  ) {
    this.matching = new Int32Array(graph.applicantCount).fill(NONE);
    this.held = new Int32Array(graph.programCount);
    this.part = new Uint8Array(graph.programCount);
    this.tiers = new ApplicantTiers(graph);
    this.waiting = new WaitingLines(choices);
    this.applications = new IntList(graph.pairProgram.length);
    this.offers = new IntList(graph.pairProgram.length);
    this.entering = new IntList(graph.applicantCount);
    this.entering.values.set(identity(graph.applicantCount));
    this.entering.length = graph.applicantCount;
    choices.holdings.clear();
  }

  run(): this {
    while (this.entering.length > 0 || this.waiting.busy.length > 0) {
      // 1. Free applicants apply to all that is left of their best tier.
      this.apply();
      this.recorder?.startRound();
      // 2. Offers go to those who are chosen from the holders and all who apply.
      this.chooseOnTrial();
      this.makeOffers();
      // 3. Each applicant with offers takes one.
      const isAnyDeclined = this.takeOffers();
      // 4. Each program or group keeps its choice from the holders and the takers.
      this.keepChosen(isAnyDeclined);
      // 5. The rest cross off what would not choose them from its holders and them alone.
      this.crossOffOrWait(isAnyDeclined);
      this.crossOffWaiting();
      this.recorder?.endRound();
    }
    return this;
  }

  /** Frees the holders of a program outside groups that has just closed. */
  dismiss(program: number): this {
    const { slotStart, slotPair } = this.graph;
    for (let at = slotStart[program]; at < slotStart[program + 1]; at++)
      this.displace(this.choices.pairSlot[slotPair[at]]);
    return this;
  }

  private apply(): void {
    const { entering, applications, tiers } = this;
    applications.length = 0;
    while (entering.length > 0) {
      const applicant = entering.values[--entering.length];
      tiers.advance(applicant);
      for (let pair = tiers.from[applicant]; pair < tiers.to[applicant]; pair++) {
        if (tiers.isCrossedOff[pair]) continue;
        this.recorder?.applied(pair);
        applications.push(this.choices.pairSlot[pair]);
      }
    }
    // Order changes no round, and going through memory in order is much quicker.
    applications.sort();
  }

  /** On trial, since an offer may be declined. Those who wait from earlier rounds apply again. */
  private chooseOnTrial(): void {
    const { applications, waiting } = this;
    this.choices.holdings.startTrial();
    for (let at = 0; at < applications.length; at++) this.addIfChosen(applications.values[at]);
    for (const line of waiting.busy) {
      for (let slot; (slot = waiting.best(line)) !== NONE && this.addIfChosen(slot);) {
        waiting.leave(slot);
        applications.push(slot);
      }
    }
  }

  private addIfChosen(slot: number): boolean {
    const isChosen = this.wouldChoose(slot);
    if (isChosen) this.choices.lineChoice[this.choices.slotLine[slot]].add(slot);
    this.notePart(slot, isChosen ? Part.offered : Part.appliedTo);
    return isChosen;
  }

  /** An applicant's pairs are sorted by criterion and lottery, so the lowest is the one to take. */
  private makeOffers(): void {
    const { applications, offers, matching } = this;
    const { holdings, slotPair, slotApplicant } = this.choices;
    offers.length = 0;
    for (let at = 0; at < applications.length; at++) {
      const slot = applications.values[at];
      if (!holdings.isHeld(slot)) continue;
      const applicant = slotApplicant[slot];
      this.recorder?.offered(slotPair[slot]);
      offers.push(slot);
      if (matching[applicant] === NONE || slotPair[slot] < matching[applicant])
        matching[applicant] = slotPair[slot];
    }
  }

  /** Leaves only the offers that are taken, and says whether there were others. */
  private takeOffers(): boolean {
    const { offers, tiers, waiting } = this;
    const { slotPair, slotApplicant, pairSlot } = this.choices;
    const count = offers.length;
    offers.length = 0;
    for (let at = 0; at < count; at++) {
      const slot = offers.values[at];
      const applicant = slotApplicant[slot];
      if (this.matching[applicant] !== slotPair[slot]) continue;
      this.recorder?.chose(slotPair[slot]);
      offers.push(slot);
      this.held[this.programOf(slot)]++;
      this.notePart(slot, Part.decisive);
      if (waiting.busy.length === 0) continue;
      for (let pair = tiers.from[applicant]; pair < tiers.to[applicant]; pair++)
        waiting.leave(pairSlot[pair]);
    }
    return offers.length < count;
  }

  /** If every offer was taken, the trial's choice stands. */
  private keepChosen(isAnyDeclined: boolean): void {
    const { holdings } = this.choices;
    if (isAnyDeclined) holdings.undoTrial();
    for (let at = 0; isAnyDeclined && at < this.offers.length; at++)
      this.addIfChosen(this.offers.values[at]);
    for (const slot of holdings.dropped) this.displace(slot);
  }

  private displace(slot: number): void {
    const pair = this.choices.slotPair[slot];
    const applicant = this.choices.slotApplicant[slot];
    if (this.matching[applicant] !== pair) return;
    this.recorder?.displaced(pair);
    this.matching[applicant] = NONE;
    this.held[this.programOf(slot)]--;
    this.tiers.crossOff(applicant, pair);
    this.entering.push(applicant);
  }

  private crossOffOrWait(isAnyDeclined: boolean): void {
    for (let at = 0; at < this.applications.length; at++) {
      const slot = this.applications.values[at];
      if (this.matching[this.choices.slotApplicant[slot]] !== NONE) continue;
      if (isAnyDeclined && this.wouldChoose(slot)) {
        this.waiting.join(slot);
        this.notePart(slot, Part.decisive);
      } else this.crossOff(slot);
    }
  }

  private crossOffWaiting(): void {
    const { waiting } = this;
    for (const line of waiting.busy) {
      for (let slot; (slot = waiting.worst(line)) !== NONE && !this.wouldChoose(slot);) {
        waiting.leave(slot);
        this.crossOff(slot);
      }
    }
    waiting.forgetEmptyLines();
  }

  private crossOff(slot: number): void {
    const pair = this.choices.slotPair[slot];
    const applicant = this.choices.slotApplicant[slot];
    this.recorder?.crossedOff(pair);
    if (this.tiers.crossOff(applicant, pair)) this.entering.push(applicant);
  }

  private wouldChoose(slot: number): boolean {
    const { lineChoice, slotLine } = this.choices;
    return !this.isClosed[this.programOf(slot)] && lineChoice[slotLine[slot]].wouldChoose(slot);
  }

  private programOf(slot: number): number {
    return this.choices.lineProgram[this.choices.slotLine[slot]];
  }

  private notePart(slot: number, part: number): void {
    this.part[this.programOf(slot)] = Math.max(this.part[this.programOf(slot)], part);
  }
}
