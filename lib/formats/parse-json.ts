import { MarketError } from "@/lib/matching/market-error";

/** For an unexpected token, V8 gives no position, but quotes this much text on either side. */
const CONTEXT = 10;
const QUOTING = /^(?:(Unexpected token '.+?'), )?(\.{3})?"(.*)"(?:\.{3})? is not valid JSON$/s;

/** `JSON.parse`, with the place of a syntax error given as a line and column. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const fault = locate(text, error.message);
    // Other browsers word it their own way.
    if (!fault) throw new MarketError(`not valid JSON: ${error.message.replace(/\s+/g, " ")}.`);
    const lines = text.slice(0, fault.position).split(/\r\n?|\n/);
    const column = lines[lines.length - 1].length + 1;
    const cause = fault.cause.replace(/\s/g, " ");
    throw new MarketError(`line ${lines.length}, column ${column}: not valid JSON: ${cause}.`);
  }
}

function locate(text: string, message: string): { cause: string; position: number } | undefined {
  if (message === "Unexpected end of JSON input") return { cause: message, position: text.length };
  const quoting = QUOTING.exec(message);
  if (!quoting) {
    const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/s.exec(message) ?? [];
    return position === undefined ? undefined : { cause, position: Number(position) };
  }
  const [, cause = "Unexpected word", isCut, quote] = quoting;
  let low = isCut ? text.indexOf(quote) + CONTEXT : 0;
  let high = isCut ? text.lastIndexOf(quote) + CONTEXT : quote.length;
  // The quoted text may also stand where it is harmless: find the shortest start that fails.
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (hasUnexpectedToken(text.slice(0, middle + 1))) high = middle;
    else low = middle + 1;
  }
  return { cause, position: low };
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return QUOTING.test((error as SyntaxError).message);
  }
}
