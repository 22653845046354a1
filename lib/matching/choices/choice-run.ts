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
    this.entering = new IntList(graph.applicantCount);
    this.entering.values.set(identity(graph.applicantCount));
    this.entering.length = graph.applicantCount;
    choices.holdings.clear();
  }

  run(): this {
    while (this.entering.length > 0 || this.waiting.busy.length > 0) {
      // 1. Free applicants apply to all that is left of their best tier.
      const hopeless = this.apply();
      this.recorder?.startRound();
      // 2. Offers go to those who are chosen from the holders and all who apply.
      const offers = this.makeOffers();
      // 3. Each applicant with offers takes one.
      const taken = this.takeOffers(offers);
      // 4. Each program or group keeps its choice from the holders and the takers.
      this.keepChosen(taken, taken.length < offers.length);
      // 5. The rest cross off what would not choose them from its holders and them alone.
      this.crossOffRefusals(hopeless);
      this.recorder?.endRound();
    }
    return this;
  }

  /** Frees the holders of a program outside groups that has just closed. */
  dismiss(program: number): this {
    const { slotStart, slotPair } = this.graph;
    for (let at = slotStart[program]; at < slotStart[program + 1]; at++)
      this.displace(slotPair[at]);
    return this;
  }

  /** Gives the pairs that are refused already, and need not stand in line. */
  private apply(): number[] {
    const { entering, tiers, part } = this;
    const { pairSlot, slotLine, lineChoice } = this.choices;
    const hopeless: number[] = [];
    // Order changes no round, and going through memory in order is much quicker.
    entering.sort();
    for (const applicant of entering.values.subarray(0, entering.length)) {
      tiers.advance(applicant);
      for (let pair = tiers.from[applicant]; pair < tiers.to[applicant]; pair++) {
        if (tiers.isCrossedOff[pair]) continue;
        const program = this.graph.pairProgram[pair];
        const slot = pairSlot[pair];
        this.recorder?.applied(pair);
        part[program] ||= Part.appliedTo;
        if (this.isClosed[program] || !lineChoice[slotLine[slot]].wouldChoose(slot))
          hopeless.push(pair);
        else this.waiting.join(slot);
      }
    }
    entering.length = 0;
    return hopeless;
  }

  /** The choice is made on trial, since an offer may be declined. */
  private makeOffers(): number[] {
    const { waiting, part } = this;
    const { holdings, slotPair, lineChoice, lineProgram } = this.choices;
    const tried: number[] = [];
    holdings.startTrial();
    for (const line of waiting.busy) {
      part[lineProgram[line]] = Math.max(part[lineProgram[line]], Part.offered);
      for (let slot; (slot = waiting.best(line)) !== NONE && lineChoice[line].wouldChoose(slot);) {
        waiting.leave(slot);
        lineChoice[line].add(slot);
        tried.push(slot);
      }
    }
    const offers: number[] = [];
    for (const slot of tried) {
      if (holdings.isHeld(slot)) offers.push(slotPair[slot]);
      else waiting.join(slot);
    }
    return offers;
  }

  /** An applicant's pairs are sorted by criterion and lottery, so the lowest is the one to take. */
  private takeOffers(offers: readonly number[]): number[] {
    const { matching, tiers } = this;
    const { pairApplicant, pairProgram } = this.graph;
    for (const pair of offers) {
      this.recorder?.offered(pair);
      const applicant = pairApplicant[pair];
      if (matching[applicant] === NONE || pair < matching[applicant]) matching[applicant] = pair;
    }
    const taken = offers.filter((pair) => matching[pairApplicant[pair]] === pair);
    for (const pair of taken) {
      this.recorder?.chose(pair);
      this.held[pairProgram[pair]]++;
      this.part[pairProgram[pair]] = Part.decisive;
      const applicant = pairApplicant[pair];
      for (let own = tiers.from[applicant]; own < tiers.to[applicant]; own++) {
        this.waiting.leave(this.choices.pairSlot[own]);
      }
    }
    return taken;
  }

  private keepChosen(taken: readonly number[], isAnyDeclined: boolean): void {
    const { holdings, pairSlot, slotPair, slotLine, lineChoice } = this.choices;
    if (isAnyDeclined) {
      holdings.undoTrial();
      for (const pair of taken) lineChoice[slotLine[pairSlot[pair]]].add(pairSlot[pair]);
    }
    for (const slot of holdings.dropped) this.displace(slotPair[slot]);
  }

  private displace(pair: number): void {
    const applicant = this.graph.pairApplicant[pair];
    if (this.matching[applicant] !== pair) return;
    this.recorder?.displaced(pair);
    this.matching[applicant] = NONE;
    this.held[this.graph.pairProgram[pair]]--;
    this.tiers.crossOff(pair);
    this.entering.push(applicant);
  }

  private crossOffRefusals(hopeless: readonly number[]): void {
    const { waiting } = this;
    const { slotPair, lineChoice, lineProgram } = this.choices;
    for (const pair of hopeless) this.crossOff(pair);
    for (const line of waiting.busy) {
      for (
        let slot;
        (slot = waiting.worst(line)) !== NONE && !lineChoice[line].wouldChoose(slot);
      ) {
        waiting.leave(slot);
        this.crossOff(slotPair[slot]);
      }
    }
    waiting.forgetEmptyLines();
    for (const line of waiting.busy) this.part[lineProgram[line]] = Part.decisive;
  }

  private crossOff(pair: number): void {
    const applicant = this.graph.pairApplicant[pair];
    if (this.matching[applicant] !== NONE) return;
    this.recorder?.crossedOff(pair);
    if (this.tiers.crossOff(pair)) this.entering.push(applicant);
  }
}
