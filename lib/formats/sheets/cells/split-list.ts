const BETTER_THAN = /-?>|[→≻]/;
/** From the strongest to the weakest: a list that has several is in the order of the strongest. */
const SEPARATORS = [/\s*[\r\n]+\s*/, BETTER_THAN, /\|/, /;/, /,/, / \/ /];
const GROUP = /[([{]([^()[\]{}]*)[)\]}]/g;

type IsMember = (text: string) => boolean;

/**
 * The tiers of a list written in one cell: `a, b, c` or `a > b > c`, with ties as `(a, b)` or
 * `a = b`. Separators inside a member's own name are respected. Undefined if brackets do not pair.
 * Square brackets around the whole cell enclose the list if `isBracketed`, and otherwise a tie.
 */
export function splitList(
  whole: string,
  isMember: IsMember,
  isBracketed = true,
): string[][] | undefined {
  if (isMember(whole)) return [[whole]];
  const fromJson = isBracketed || /["']/.test(whole) ? parseJsonList(whole) : undefined;
  if (fromJson) return fromJson;
  const cell = isBracketed ? withoutOuterBrackets(whole) : whole;
  if (cell === "") return [];

  const separator = SEPARATORS.find((pattern) => pattern.test(cell.replace(GROUP, "")));
  const items = separator ? splitOn(cell, separator, isMember) : splitOnSpaces(cell, isMember);
  const tiers: string[][] = [];
  for (const written of items) {
    const item = isMember(written) ? written : written.replace(/^\d+[.)]\s+/, "");
    const inner = isMember(item) ? undefined : /^[([{](.*)[)\]}]$/s.exec(item)?.[1];
    if (inner === undefined && !isMember(item) && /[()[\]{}]/.test(item.replace(GROUP, "")))
      return undefined;
    // Between > signs, commas can only join equals. Between semicolons they might be a slip.
    const isTie = inner !== undefined || item.includes("=") || separator === BETTER_THAN;
    tiers.push(isTie ? splitTie(inner ?? item, isMember) : [item]);
  }
  return tiers.filter((tier) => tier.length > 0);
}

/** `[a, [b, c]]` has them, and `[a, b], [c]` has not. */
function withoutOuterBrackets(cell: string): string {
  const inner = /^\[(.*)\]$/s.exec(cell)?.[1];
  return inner === undefined || /[[\]]/.test(inner.replace(GROUP, "")) ? cell : inner.trim();
}

/** The members of a cell that holds one tier. */
export function splitTie(cell: string, isMember: IsMember): string[] {
  if (isMember(cell)) return [cell];
  const text = cell.replace(/^\((.*)\)$/s, "$1");
  const separator = [/=/, ...SEPARATORS.filter((pattern) => pattern !== BETTER_THAN)].find(
    (pattern) => pattern.test(text),
  );
  return separator ? splitOn(text, separator, isMember) : splitOnSpaces(text, isMember);
}

function splitOn(text: string, separator: RegExp, isMember: IsMember): string[] {
  const pieces = text.split(new RegExp(`(${separator.source})`));
  const items: string[] = [];
  for (let start = 0; start < pieces.length; start += 2) {
    const joined = (end: number): string =>
      pieces
        .slice(start, end + 1)
        .join("")
        .trim();
    let end = start;
    if (/^\s*[([{]/.test(pieces[start]) && !isMember(joined(start))) {
      while (end < pieces.length - 1 && !/[)\]}]\s*$/.test(pieces[end])) end += 2;
    } else {
      // "Mercy, Boston" may be one name.
      end =
        [start + 4, start + 2].find((last) => last < pieces.length && isMember(joined(last))) ??
        start;
    }
    if (joined(end) !== "") items.push(joined(end));
    start = end;
  }
  return items;
}

/** Spaces separate only when that yields members: otherwise this is one misspelt name. */
function splitOnSpaces(text: string, isMember: IsMember): string[] {
  const words = text.split(/[\s()[\]{}=,;]+/).filter(Boolean);
  const members = words.filter(isMember).length;
  const separates = members === words.length || (members >= 2 && members >= words.length / 2);
  if (!separates) return [text.trim()];
  return text.replace(/\s*=\s*/g, "=").match(/[([{][^()[\]{}]*[)\]}]|\S+/g) ?? [];
}

/** `["a", ["b", "c"]]`, also as Python prints it. */
function parseJsonList(cell: string): string[][] | undefined {
  if (!/^\[\s*(\[\s*)?(["'\d]|\])/.test(cell)) return undefined;
  try {
    const items: unknown[] = JSON.parse(cell.includes('"') ? cell : cell.replaceAll("'", '"'));
    return items.map((item) => [item].flat().map(String));
  } catch {
    return undefined;
  }
}
