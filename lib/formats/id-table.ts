import { NONE } from "@/lib/matching/indexed-market";
import { ZERO } from "./bytes";

// A slot holds an id's first eight bytes, so that most look-ups touch one cache line.
const HEAD = 0;
const NEXT = 1;
const LENGTH = 2;
const INDEX = 3;
const SLOT_SIZE = 4;
const INLINE_BYTES = 8;

/** Finds ids by their UTF-8 bytes, so that reading a rank never has to make a string. */
export class IdTable {
  /** The first id that equals an earlier one, or `NONE`. */
  readonly firstRepeat: number = NONE;
  /** Index + 1 by value, for ids that are small plain numbers. */
  private readonly byNumber: Int32Array;
  private slots: Int32Array;
  private readonly pool: Uint8Array;
  private readonly poolStart: number[] = [];
  private hashed = 0;
  /** Unpredictable, so that no file can be made to collide. It has no effect on any result. */
  private readonly salt = (Math.random() * 2 ** 30) | 0;

  /** Given a file's bytes, the table starts empty, and `add` enters pieces of them. */
  constructor(source: readonly string[] | Uint8Array) {
    const isFile = source instanceof Uint8Array;
    const ids = isFile ? [] : source;
    this.slots = new Int32Array(SLOT_SIZE * 2 ** Math.ceil(Math.log2(2 * ids.length + 2)));
    this.pool = isFile ? source : new TextEncoder().encode(ids.join(""));
    this.byNumber = new Int32Array((isFile ? source.length >> 4 : 2 * ids.length) + 2);
    for (let index = 0, from = 0; index < ids.length; index++) {
      const to = from + utf8Length(ids[index]);
      if (this.add(from, to, index) !== index && this.firstRepeat === NONE)
        this.firstRepeat = index;
      from = to;
    }
  }

  /** The index of the id at this place in the pool, which is `index` if it is new. */
  add(from: number, to: number, index: number): number {
    const value = this.numberAt(this.pool, from, to);
    const found =
      value === NONE
        ? this.probe(this.pool, from, to, index)
        : (this.byNumber[value] ||= index + 1) - 1;
    if (found !== index) return found;
    this.poolStart[index] = from;
    if (value === NONE && ++this.hashed * 2 * SLOT_SIZE > this.slots.length) this.grow();
    return index;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 4);
    for (let slot = 0; slot < old.length; slot += SLOT_SIZE) {
      if (old[slot + LENGTH] === 0) continue;
      const from = this.poolStart[old[slot + INDEX]];
      this.probe(this.pool, from, from + old[slot + LENGTH], old[slot + INDEX]);
    }
  }

  find(bytes: Uint8Array, from: number, to: number): number {
    const value = this.numberAt(bytes, from, to);
    return value === NONE ? this.probe(bytes, from, to, NONE) : this.byNumber[value] - 1;
  }

  /** The id's place in `byNumber`, or `NONE`. With a leading zero it is no number: 07 is not 7. */
  private numberAt(bytes: Uint8Array, from: number, to: number): number {
    let value = 0;
    for (let at = from; at < to; at++) {
      const digit = bytes[at] - ZERO;
      value = value * 10 + digit;
      if (digit < 0 || digit > 9 || value === 0 || value >= this.byNumber.length) return NONE;
    }
    return value;
  }

  /** The index of the id; if it is absent, `newIndex`, under which it is entered unless `NONE`. */
  private probe(bytes: Uint8Array, from: number, to: number, newIndex: number): number {
    const { slots } = this;
    const length = to - from;
    let head = 0;
    let next = 0;
    let at = from;
    for (; at < to && at < from + 4; at++) head = (head << 8) | bytes[at];
    for (; at < to && at < from + INLINE_BYTES; at++) next = (next << 8) | bytes[at];
    let hash = mix(mix(head ^ this.salt) ^ next);
    for (; at < to; at++) hash = mix(hash ^ bytes[at]);

    const mask = slots.length - SLOT_SIZE;
    let slot = mix(hash) & mask;
    for (; slots[slot + LENGTH] !== 0; slot = (slot + SLOT_SIZE) & mask) {
      if (slots[slot + HEAD] !== head || slots[slot + NEXT] !== next) continue;
      if (slots[slot + LENGTH] !== length) continue;
      const index = slots[slot + INDEX];
      if (length <= INLINE_BYTES || this.hasTail(index, bytes, from, length)) return index;
    }
    if (newIndex !== NONE) {
      slots[slot + HEAD] = head;
      slots[slot + NEXT] = next;
      slots[slot + LENGTH] = length;
      slots[slot + INDEX] = newIndex;
    }
    return newIndex;
  }

  private hasTail(index: number, bytes: Uint8Array, from: number, length: number): boolean {
    const own = this.poolStart[index];
    for (let at = INLINE_BYTES; at < length; at++) {
      if (this.pool[own + at] !== bytes[from + at]) return false;
    }
    return true;
  }
}

function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function utf8Length(text: string): number {
  let length = text.length;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    if (code > 0x7f) length += code > 0x7ff && !isSurrogate ? 2 : 1;
  }
  return length;
}
