import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import type { ZippedFile } from "./unzip";

/*
 * A national market is 140 MB of XML. ExcelJS's streaming reader takes five times as long as ours,
 * and saxen longer over the tags alone. The tests hold this to what read-excel-file reads.
 */

export interface Attributes {
  get(name: string): string | undefined;
  all(): Record<string, string | undefined>;
}

interface Visitor {
  /** `attributes` hold only during the call. */
  open?(name: string, attributes: Attributes): void;
  /** `text` is what the element held after its last child. */
  close?(name: string, text: string): void;
}

/** For one tag or text. A cell holds 32,767 characters, and escapes make each up to ten. */
export const LONGEST_PIECE = 1 << 20;
const MOST_NESTED = 200;
const MOST_ATTRIBUTES = 200;
const [SPACE, BANG, QUOTE, AMPERSAND, APOSTROPHE, SLASH, COLON, LESS, EQUALS, GREATER, QUESTION] =
  Buffer.from(" !\"&'/:<=>?");
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
const INCOMPLETE = -1;

/** Visits a part's elements in order, by their names without a prefix. Throws if it is damaged. */
export async function walkXml(part: ZippedFile | undefined, visitor: Visitor): Promise<void> {
  if (!part) return;
  const walker = new Walker(visitor);
  let decode: ((chunk: Uint8Array) => string) | undefined;
  let rest = "";
  for await (const chunk of part.unpack()) {
    // Joined, since reading a sum of strings is slower.
    rest = walker.walk([rest, (decode ??= decoderFor(chunk))(chunk)].join(""));
    if (rest.length > LONGEST_PIECE) throw new Error("Too long a tag or text.");
  }
  if (walker.nesting.length > 0 || rest.includes("<")) throw new Error("Cut short.");
}

function decoderFor(first: Uint8Array): (chunk: Uint8Array) => string {
  const start = String.fromCharCode(...first.subarray(0, 100));
  const encoding = /^(\xff\xfe|\xfe\xff|<\0|\0<)/.test(start)
    ? "utf-16"
    : /^<\?xml[^>]* encoding=["'](?!utf)([^"']+)/i.exec(start)?.[1];
  const other = encoding && iconv.getDecoder(encoding as iconv.Encoding);
  if (other) return (chunk) => other.write(Buffer.from(chunk));
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  let isBetweenCharacters = true;
  return (chunk) => {
    const isPlain = isBetweenCharacters && isAscii(chunk);
    isBetweenCharacters = chunk[chunk.length - 1] < 0x80;
    // Many times quicker than the decoder.
    if (isPlain)
      return Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString("latin1");
    return utf8.decode(chunk, { stream: true });
  };
}

function decodeEntities(text: string): string {
  return text.replace(/&(#?\w+);/g, (entity, name: string) =>
    name[0] === "#"
      ? String.fromCodePoint(Number(`0${name.slice(1)}`))
      : (ENTITIES.get(name) ?? entity),
  );
}

class Walker implements Attributes {
  readonly nesting: string[] = [];
  private readonly names: string[] = [];
  private readonly values: string[] = [];
  private count = 0;
  private text = "";

  constructor(private readonly visitor: Visitor) {}

  get(name: string): string | undefined {
    for (let at = 0; at < this.count; at++) if (this.names[at] === name) return this.values[at];
    return undefined;
  }

  all(): Record<string, string> {
    return Object.fromEntries(
      this.names.slice(0, this.count).map((name, at) => [name, this.values[at]]),
    );
  }

  /** Returns the end that it cannot visit yet. */
  walk(xml: string): string {
    const end = xml.lastIndexOf(">") + 1;
    for (let from = 0; ;) {
      let at = from;
      let isEscaped = false;
      for (let code; at < end && (code = xml.charCodeAt(at)) !== LESS; at++)
        isEscaped ||= code === AMPERSAND;
      if (at >= end) return xml.slice(from);
      if (at > from)
        this.addText(isEscaped ? decodeEntities(xml.slice(from, at)) : xml.slice(from, at));
      const mark = xml.charCodeAt(at + 1);
      from = mark === BANG || mark === QUESTION ? this.aside(xml, at) : this.tag(xml, at + 1, end);
      if (from === INCOMPLETE) return xml.slice(at);
    }
  }

  private addText(text: string): void {
    this.text += text;
    if (this.text.length > LONGEST_PIECE) throw new Error("Too long a text.");
  }

  /** A comment, an instruction or CDATA. Entities that a document declares are never expanded. */
  private aside(xml: string, from: number): number {
    const isText = xml.startsWith("<![CDATA[", from);
    const ending = isText ? "]]>" : xml.startsWith("<!--", from) ? "-->" : ">";
    const to = xml.indexOf(ending, from);
    if (to < 0) return INCOMPLETE;
    if (isText) this.addText(xml.slice(from + "<![CDATA[".length, to));
    return to + ending.length;
  }

  /** There is a ">" just before `end`, so only a value in quotes can run past it. */
  private tag(xml: string, start: number, end: number): number {
    const isClosing = xml.charCodeAt(start) === SLASH;
    let at = isClosing ? start + 1 : start;
    let from = at;
    let code = xml.charCodeAt(at);
    for (; code > SPACE && code !== GREATER && code !== SLASH; code = xml.charCodeAt(++at))
      if (code === COLON) from = at + 1;
    const name = xml.slice(from, at);
    for (this.count = 0; ; code = xml.charCodeAt(at)) {
      while (code <= SPACE) code = xml.charCodeAt(++at);
      if (code === GREATER || code === SLASH) break;
      at = this.attribute(xml, at, end);
      if (at === INCOMPLETE) return INCOMPLETE;
    }
    if (code === SLASH && xml.charCodeAt(++at) !== GREATER) throw new Error("A stray slash.");

    if (!isClosing) {
      this.text = "";
      if (this.nesting.push(name) > MOST_NESTED) throw new Error("Nested too deeply.");
      this.visitor.open?.(name, this);
    }
    if (isClosing || code === SLASH) {
      if (this.nesting.pop() !== name) throw new Error("Not the open element.");
      this.visitor.close?.(name, this.text);
      this.text = "";
    }
    return at + 1;
  }

  private attribute(xml: string, from: number, end: number): number {
    let at = from;
    let code = xml.charCodeAt(at);
    while (code > SPACE && code !== EQUALS && code !== GREATER) code = xml.charCodeAt(++at);
    this.names[this.count] = xml.slice(from, at);
    while (code <= SPACE || code === EQUALS) code = xml.charCodeAt(++at);
    const quote = code;
    if (quote !== QUOTE && quote !== APOSTROPHE) throw new Error("No value in quotes.");
    const start = ++at;
    let isEscaped = false;
    for (; at < end && (code = xml.charCodeAt(at)) !== quote; at++)
      isEscaped ||= code === AMPERSAND;
    if (at >= end) return INCOMPLETE;
    const value = xml.slice(start, at);
    this.values[this.count] = isEscaped ? decodeEntities(value) : value;
    if (++this.count > MOST_ATTRIBUTES) throw new Error("Too many attributes.");
    return at + 1;
  }
}
