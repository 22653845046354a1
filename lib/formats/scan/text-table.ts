// A slot is four numbers: a key of three, and the text's code. A short text is its own key, so that
// finding it touches one cache line. The key of a long one is its hash and its length.
const SLOT = 4;
const CODE = 3;
const SHORT = 11;
const LONG = -1;

/** For each of a key's numbers and each length, the bits that belong to the text. */
const MASKS = Int32Array.from({ length: SLOT * (SHORT + 1) }, (_, at) => {
  const bytes = (at >> 2) - 4 * (at & 3);
  return bytes >= 4 ? -1 : bytes > 0 ? (1 << (8 * bytes)) - 1 : 0;
});

export const BATCH = 1024;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Numbers the different texts in UTF-8 bytes as they first come. The empty text is 0. */
export class TextTable {
  readonly texts = [""];
  private slots = new Int32Array(SLOT * 2 * BATCH);
  /** The keys of a batch, each with its first slot. */
  private readonly keys = new Int32Array(SLOT * BATCH);
  /** The texts' bytes, end to end, and where each one ends. */
  private pool = new Uint8Array(1024);
  private poolView = new DataView(this.pool.buffer);
  private ends = new Int32Array(BATCH);
  private count = 1;
  /** Unpredictable, so that no file can be made to collide. It has no effect on any code. */
  private readonly salt = (Math.random() * 2 ** 30) | 0;
  /** Kept only so that the reads which fetch a batch's slots are not optimised away. */
  fetched = 0;

  /**
   * Puts the code of each of `size` texts into `codes`, from `at`. `spans` has their starts and ends.
   * Taking a batch lets the processor wait for many slots at once, rather than for each in turn.
   */
  encode(view: DataView, spans: Int32Array, size: number, codes: Int32Array, at: number): void {
    if (2 * SLOT * (this.count + size) > this.slots.length) this.grow();
    makeKeys(view, spans, size, this.keys, this.salt, shiftOf(this.slots));
    this.fetched = fetchSlots(this.slots, this.keys, size);
    this.lookUp(view, spans, size, codes, at);
    if (this.count > this.texts.length) this.decodeNewTexts();
  }

  private lookUp(
    view: DataView,
    spans: Int32Array,
    size: number,
    codes: Int32Array,
    at: number,
  ): void {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    for (let item = 0; item < size; item++) {
      const a = keys[SLOT * item];
      const b = keys[SLOT * item + 1];
      const c = keys[SLOT * item + 2];
      for (let slot = keys[SLOT * item + CODE]; ; slot = (slot + SLOT) & mask) {
        // An empty slot has the key and the code of the empty text.
        const differs = (slots[slot] ^ a) | (slots[slot + 1] ^ b) | (slots[slot + 2] ^ c);
        let code = slots[slot + CODE];
        if (differs !== 0 && code === 0) {
          slots[slot] = a;
          slots[slot + 1] = b;
          slots[slot + 2] = c;
          code = slots[slot + CODE] = this.keep(view, spans[2 * item], spans[2 * item + 1]);
        } else if (differs !== 0 || (c === LONG && !this.isText(code, view, spans[2 * item], b))) {
          continue;
        }
        codes[at + item] = code;
        break;
      }
    }
  }

  private keep(view: DataView, from: number, to: number): number {
    const start = this.ends[this.count - 1];
    if (start + to - from + 4 > this.pool.length) this.growPool(start + to - from + 4);
    for (let at = from; at < to; at += 4)
      this.poolView.setInt32(start + at - from, view.getInt32(at, true), true);
    this.ends[this.count] = start + to - from;
    return this.count++;
  }

  private isText(code: number, view: DataView, from: number, length: number): boolean {
    const { poolView } = this;
    const start = this.ends[code - 1];
    const last = length - 4;
    let differs = poolView.getInt32(start + last, true) ^ view.getInt32(from + last, true);
    for (let at = 0; at < last; at += 4)
      differs |= poolView.getInt32(start + at, true) ^ view.getInt32(from + at, true);
    return differs === 0;
  }

  /** Calling the decoder costs far more than decoding an id, so ASCII is decoded in one go. */
  private decodeNewTexts(): void {
    const { texts, ends, pool, count } = this;
    const [from, to] = [ends[texts.length - 1], ends[count - 1]];
    const all = decoder.decode(pool.subarray(from, to));
    for (let code = texts.length; code < count; code++) {
      texts.push(
        all.length === to - from
          ? all.slice(ends[code - 1] - from, ends[code] - from)
          : decoder.decode(pool.subarray(ends[code - 1], ends[code])),
      );
    }
  }

  private growPool(least: number): void {
    const old = this.pool;
    (this.pool = new Uint8Array(2 * least)).set(old);
    this.poolView = new DataView(this.pool.buffer);
  }

  private grow(): void {
    const [old, ends] = [this.slots, this.ends];
    // Few steps while that costs little memory.
    const slots = (this.slots = new Int32Array(old.length * (old.length < 1 << 19 ? 8 : 2)));
    (this.ends = new Int32Array(slots.length / SLOT / 2)).set(ends);
    const shift = shiftOf(slots);
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + CODE] === 0) continue;
      let slot = firstSlot(old[from], old[from + 1], old[from + 2], this.salt, shift);
      while (slots[slot + CODE] !== 0) slot = (slot + SLOT) & (slots.length - 1);
      for (let at = 0; at < SLOT; at++) slots[slot + at] = old[from + at];
    }
  }
}

function makeKeys(
  view: DataView,
  spans: Int32Array,
  size: number,
  keys: Int32Array,
  salt: number,
  shift: number,
): void {
  for (let item = 0; item < size; item++) {
    const from = spans[2 * item];
    const length = spans[2 * item + 1] - from;
    let a = salt;
    let b = length;
    let c = LONG;
    if (length <= SHORT) {
      a = view.getInt32(from, true) & MASKS[SLOT * length];
      b = view.getInt32(from + 4, true) & MASKS[SLOT * length + 1];
      c = (view.getInt32(from + 8, true) & MASKS[SLOT * length + 2]) | (length << 24);
    } else {
      const last = from + length - 4;
      for (let at = from; at < last; at += 4) a = mix(a ^ view.getInt32(at, true));
      a = mix(a ^ view.getInt32(last, true));
    }
    keys[SLOT * item] = a;
    keys[SLOT * item + 1] = b;
    keys[SLOT * item + 2] = c;
    keys[SLOT * item + CODE] = firstSlot(a, b, c, salt, shift);
  }
}

function fetchSlots(slots: Int32Array, keys: Int32Array, size: number): number {
  let all = 0;
  for (let item = 0; item < size; item++) all |= slots[keys[SLOT * item + CODE]];
  return all & 1;
}

function shiftOf(slots: Int32Array): number {
  return Math.clz32(slots.length / SLOT) + 1;
}

function firstSlot(a: number, b: number, c: number, salt: number, shift: number): number {
  return (mix(mix(mix(a ^ salt) ^ b) ^ c) >>> shift) << 2;
}

function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
