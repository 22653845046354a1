import { Parser } from "saxen";
import { decodeText } from "@/lib/formats/decode-text";

export type Attributes = Readonly<Record<string, string | undefined>>;

interface Visitor {
  open?(name: string, attributes: () => Attributes): void;
  /** `text` is what the element held after its last child. */
  close?(name: string, text: string): void;
}

/** Visits a part's elements in order, by their names without a prefix. */
export function walkXml(part: Uint8Array | undefined, { open, close }: Visitor): void {
  if (!part) return;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const parser = new Parser();
  let text = "";
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    open?.(local(name), () => {
      const values = attributes();
      for (const key in values) if (values[key].includes("&")) values[key] = decode(values[key]);
      return values;
    });
  });
  parser.on(
    "text",
    (piece, decode) => (text += piece.includes("&") ? decodeEntities(piece, decode) : piece),
  );
  parser.on("cdata", (piece) => (text += piece));
  parser.on("closeTag", (name) => {
    close?.(local(name), text);
    text = "";
  });
  parser.on("error", (error) => {
    throw error;
  });
  parser.parse(decodeText(part).text);
}

/** saxen's own decoder cuts a numbered character to 16 bits. */
function decodeEntities(text: string, decode: (text: string) => string): string {
  return text.replace(/&#?\w+;/g, (entity) =>
    entity[1] === "#" ? String.fromCodePoint(Number(`0${entity.slice(2, -1)}`)) : decode(entity),
  );
}
