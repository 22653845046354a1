/** Input that cannot be used. The message names the place and the cause, for whoever wrote it. */
export class MarketError extends Error {
  override readonly name = "MarketError";
}

const LONGEST_QUOTE = 60;

/** Shows a value from the input inside a message, on one line and at a readable length. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return value === undefined ? "nothing" : String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
