import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { MarketError } from "@/lib/matching/market-error";
import type { Json } from "./digest";
import { otherSide, type SealedMember, SIDES } from "./members";

/** Just under the longest text that JavaScript can hold, and so the most that an audit reads. */
export const LARGEST_BUNDLE_MEGABYTES = 500;
const PSEUDONYM_LENGTH = 32;
const CHARACTERS_PER_PIECE = 1 << 18;

/** Members with empty rankings, and the JSON to put in their place. */
export class Rows {
  constructor(
    readonly members: readonly SealedMember[],
    private readonly rankingAt: (row: number) => Json,
  ) {}

  jsonAt(row: number): string {
    // Within an id or a name the quotes would be escaped.
    const text = JSON.stringify(this.members[row]);
    const at = text.indexOf('"ranking":[]') + '"ranking":'.length;
    return text.slice(0, at) + this.rankingAt(row).text + text.slice(at + 2);
  }

  toJSON(): unknown[] {
    return this.members.map((_, row) => JSON.parse(this.jsonAt(row)));
  }
}

/** JSON with a line for each member and assignment, so that a bundle can be searched and compared. */
export function* bundlePieces(value: unknown, depth = 0): Generator<string> {
  const list = value instanceof Rows ? value.members : Array.isArray(value) ? value : undefined;
  const isShort = list && typeof list[0] !== "object";
  if (typeof value !== "object" || value === null || depth > 2 || isShort) {
    return yield JSON.stringify(value);
  }
  const indent = "  ".repeat(depth);
  let text = list ? "[" : "{";
  if (list && depth === 2) {
    for (let row = 0; row < list.length; row++) {
      const line = value instanceof Rows ? value.jsonAt(row) : JSON.stringify(list[row]);
      text += `${row > 0 ? "," : ""}\n${indent}  ${line}`;
      if (text.length < CHARACTERS_PER_PIECE) continue;
      yield text;
      text = "";
    }
  } else {
    const fields = Object.entries(value).filter(([, inner]) => inner !== undefined);
    for (const [at, [key, inner]] of fields.entries()) {
      yield `${text}${at > 0 ? "," : ""}\n${indent}  ${list ? "" : `${JSON.stringify(key)}: `}`;
      yield* bundlePieces(inner, depth + 1);
      text = "";
    }
  }
  yield `${text}\n${indent}${list ? "]" : "}"}${depth === 0 ? "\n" : ""}`;
}

function refusePast(bytes: number, megabytes: number): void {
  if (bytes <= megabytes * 1e6) return;
  throw new MarketError(
    `The bundle would be larger than the ${megabytes} MB that an audit can read, so none was made. "tiermatch verify" checks a result without one.`,
  );
}

/** All the pieces in UTF-8, or a `MarketError` if an audit could not read them. */
export function bundleText(bundle: object, megabytes = LARGEST_BUNDLE_MEGABYTES): Buffer[] {
  let bytes = 0;
  return Array.from(bundlePieces(bundle), (piece) => {
    const encoded = Buffer.from(piece);
    refusePast((bytes += encoded.length), megabytes);
    return encoded;
  });
}

/** Refuses before any hashing where the rankings alone are too long. */
export function refuseLongLists(
  market: IndexedMarket,
  pseudonymous: boolean,
  megabytes = LARGEST_BUNDLE_MEGABYTES,
): void {
  let bytes = 0;
  for (const side of SIDES) {
    const { choice, tier } = market[side];
    const lengths = market[otherSide(side)].ids.map((id) =>
      pseudonymous ? PSEUDONYM_LENGTH : id.length,
    );
    // Quotes and a comma for each, and brackets for each tier.
    for (let at = 0; at < choice.length; at++)
      bytes += lengths[choice[at]] + (tier[at] === tier[at + 1] ? 3 : 5);
  }
  refusePast(bytes, megabytes);
}
