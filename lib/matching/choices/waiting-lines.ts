import { NONE } from "../indexed-market";
import { bucketStarts } from "../mutual-ranks";
import { Heaps } from "../proposals/heaps";
import type { Choices } from "./build-choices";

const WAITING = 1;
const IN_FRONT = 2;
const IN_BACK = 4;

/**
 * Applications that have neither an offer nor a refusal. Applying again is not acted out: they stay
 * here, and a round looks only at the two ends of each line. So a wide tie is not quadratic.
 */
export class WaitingLines {
  /** The lines in which someone may be waiting. */
  readonly busy: number[] = [];
  private readonly isBusy: Uint8Array;
  private readonly slotLine: Int32Array;
  private readonly flags: Uint8Array;
  /** A slot that has left is dropped when it surfaces. The back holds inverted slots (`~slot`). */
  private readonly front: Heaps;
  private readonly back: Heaps;

  constructor({ slotLine, lineChoice }: Choices) {
    const start = bucketStarts(slotLine, lineChoice.length);
    this.slotLine = slotLine;
    this.isBusy = new Uint8Array(lineChoice.length);
    this.flags = new Uint8Array(slotLine.length);
    this.front = new Heaps(start);
    this.back = new Heaps(start);
  }

  join(slot: number): void {
    const line = this.slotLine[slot];
    if (!(this.flags[slot] & IN_FRONT)) this.front.push(line, slot);
    if (!(this.flags[slot] & IN_BACK)) this.back.push(line, ~slot);
    this.flags[slot] = WAITING | IN_FRONT | IN_BACK;
    if (!this.isBusy[line]) this.busy.push(line);
    this.isBusy[line] = 1;
  }

  leave(slot: number): void {
    this.flags[slot] &= ~WAITING;
  }

  best(line: number): number {
    const { front, flags } = this;
    while (front.size[line] > 0) {
      if (flags[front.peek(line)] & WAITING) return front.peek(line);
      flags[front.pop(line)] &= ~IN_FRONT;
    }
    return NONE;
  }

  worst(line: number): number {
    const { back, flags } = this;
    while (back.size[line] > 0) {
      if (flags[~back.peek(line)] & WAITING) return ~back.peek(line);
      flags[~back.pop(line)] &= ~IN_BACK;
    }
    return NONE;
  }

  forgetEmptyLines(): void {
    for (const line of this.busy.splice(0)) {
      if (this.worst(line) === NONE) this.isBusy[line] = 0;
      else this.busy.push(line);
    }
  }
}
