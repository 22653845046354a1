import { MarketError } from "@/lib/matching/market-error";

/** `JSON.parse`, with the place of a syntax error given as a line and column where it is known. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/s.exec(error.message) ?? [];
    if (position === undefined) {
      throw new MarketError(`not valid JSON: ${error.message.replace(/\s+/g, " ")}.`);
    }
    const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
    const column = lines[lines.length - 1].length + 1;
    throw new MarketError(`line ${lines.length}, column ${column}: not valid JSON: ${cause}.`);
  }
}
