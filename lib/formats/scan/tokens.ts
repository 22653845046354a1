import { type ByteSource, readWindows, type Window } from "./source";
import { BATCH, TextTable } from "./text-table";

/** Just under the most keys that a `Map` can hold. */
export const MOST_TEXTS = 16_000_000;

/** What a step gives when its row, line or value may go on past the window. */
export const CUT_OFF = -1;

export interface Scanner {
  /** Adds the tokens of a row, a line or a value, and gives where the next starts. */
  step(window: Window, at: number): number;
}

/**
 * The cells, words or ids that a scanner finds in a file, each as the code of its text. CSV, JSON and
 * .hrt are all read this way, so that a million mentions of a program cost one string.
 */
export class Tokens {
  readonly codes: Int32Array;
  size = 0;
  private readonly table = new TextTable();
  readonly texts = this.table.texts;
  /** The start and end in the window of each token that has no code yet. */
  private spans = new Int32Array(0);
  private coded = 0;
  private isCutOff = false;

  /** `check` is called every few hundred tokens, and must throw if there are more than `most`. */
  constructor(
    most: number,
    private readonly check: (tokens: Tokens) => void,
  ) {
    // Room that is never written to costs nothing.
    this.codes = new Int32Array(most);
  }

  /** A step that is cut off is taken again in the next window. Gives false if one is too long. */
  scan(source: ByteSource, scanner: Scanner, windowSize?: number): boolean {
    return readWindows(source, (window) => this.stepThrough(window, scanner), windowSize);
  }

  add(from: number, to: number): void {
    const waiting = this.size++ - this.coded;
    this.spans[2 * waiting] = from;
    this.spans[2 * waiting + 1] = to;
  }

  private stepThrough(window: Window, scanner: Scanner): number {
    if (this.spans.length < 2 * window.bytes.length)
      this.spans = new Int32Array(2 * window.bytes.length);
    let at = 0;
    for (this.isCutOff = false; at < window.length && !this.isCutOff;) {
      at = this.takeSteps(window, at, scanner);
      this.encode(window.view);
      this.check(this);
    }
    return at;
  }

  /** Stops once half a batch is waiting. */
  private takeSteps(window: Window, from: number, scanner: Scanner): number {
    let at = from;
    while (at < window.length && this.size - this.coded < BATCH / 2) {
      const { size } = this;
      const next = scanner.step(window, at);
      this.isCutOff = next === CUT_OFF;
      this.size = this.isCutOff ? size : this.size;
      if (this.isCutOff) break;
      at = next;
    }
    return at;
  }

  private encode(view: DataView): void {
    const { table, spans, codes, coded, size } = this;
    for (let at = coded; at < size; at += BATCH) {
      table.encode(view, spans.subarray(2 * (at - coded)), Math.min(BATCH, size - at), codes, at);
    }
    this.coded = size;
  }
}
