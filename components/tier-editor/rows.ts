import type { Candidate, Tier } from "@/lib/market/rankings/list-state";
import type { Tiers } from "./operations";

/* Tiers are flattened into rows of fixed height, so that only those in view need be drawn. */

export type Row = { key: string; height: number } & (
  | { kind: "gap"; index: number; last: boolean }
  | { kind: "tier"; index: number; tier: Tier }
  | { kind: "vacancy"; index: number }
  | { kind: "heading"; title: string; count: number }
  | { kind: "candidate"; index: number | null; candidate: Candidate; last: boolean }
);

export type RowOf<Kind> = Extract<Row, { kind: Kind }>;

export function candidateKey(id: string): string {
  return `candidate:${id}`;
}

export function tierKey(index: number): string {
  return `tier:${index}`;
}

export function takesFocus(row: Row): boolean {
  return row.kind === "tier" || row.kind === "candidate";
}

export function idsIn(rows: readonly Row[]): string[] {
  return rows.flatMap((row) => (row.kind === "candidate" ? [row.candidate.id] : []));
}

export function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Of those `passing` a filter, the ones that hold every word, whatever the case and accents. Null is everyone. */
export function searchCandidates(
  candidates: readonly Candidate[],
  query: string,
  passing: Set<string> | null = null,
): Set<string> | null {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return passing;
  const found = candidates.filter(({ id, name, detail = "" }) => {
    if (passing && !passing.has(id)) return false;
    const text = fold(`${name} ${detail} ${id}`);
    return words.every((word) => text.includes(word));
  });
  return new Set(found.map(({ id }) => id));
}

/** Whom the panes show, and how. */
export interface Showing {
  found: Set<string> | null;
  /** Each one's place in a chosen order, which then also holds within tiers. */
  order: Map<string, number> | null;
  /** Whether rows need room for fields. */
  isTall: boolean;
}

export function inOrder(ids: string[], { order }: Showing): string[] {
  return order
    ? ids.toSorted((first, second) => (order.get(first) ?? 0) - (order.get(second) ?? 0))
    : ids;
}

/** The characters of a name or a warning that surely fit on one line of a row, on a phone. */
const LINE = 24;

export function takesTwoLines({ name, halves }: Candidate): boolean {
  return !halves && name.length > LINE;
}

function heightOf(candidate: Candidate, { isTall }: Showing): number {
  if (candidate.halves) return 88;
  if (isTall) return 64;
  const warning = Math.ceil((candidate.ineligible?.length ?? 0) / LINE);
  return 52 + (takesTwoLines(candidate) ? 20 : 0) + 16 * warning;
}

function candidateRow(
  candidate: Candidate,
  showing: Showing,
  index: number | null,
  last: boolean,
): Row {
  const height = heightOf(candidate, showing);
  return { kind: "candidate", key: candidateKey(candidate.id), height, index, candidate, last };
}

export function rankedRows(tiers: Tiers, find: (id: string) => Candidate, showing: Showing): Row[] {
  const { found } = showing;
  const rows = tiers.flatMap((tier, index): Row[] => {
    const shown = found ? tier.members.filter((id) => found.has(id)) : tier.members;
    if (found && shown.length === 0) return [];
    const members = inOrder(shown, showing).map((id, at) =>
      candidateRow(find(id), showing, index, at === shown.length - 1),
    );
    const vacancy: Row = { kind: "vacancy", key: `vacancy:${index}`, height: 44, index };
    return [
      { kind: "gap", key: `gap:${index}`, height: 16, index, last: false },
      { kind: "tier", key: tierKey(index), height: 44, index, tier },
      ...(members.length > 0 ? members : [vacancy]),
    ];
  });
  if (rows.length > 0)
    rows.push({ kind: "gap", key: "end", height: 72, index: tiers.length, last: true });
  return rows;
}

/** Once a program has submitted, `unseen` sets those who came later apart from those it passed over. */
export function unrankedRows(
  tiers: Tiers,
  candidates: readonly Candidate[],
  showing: Showing,
  unseen: ReadonlySet<string> | null,
): Row[] {
  const ranked = new Set(tiers.flatMap((tier) => tier.members));
  const shown = candidates.filter(({ id }) => !ranked.has(id) && (showing.found?.has(id) ?? true));
  const rowsOf = (group: Candidate[]): Row[] =>
    group.map((candidate) => candidateRow(candidate, showing, null, false));
  if (!unseen) return rowsOf(shown);
  return ["Not yet seen", "Considered and not ranked"].flatMap((title, at): Row[] => {
    const group = shown.filter(({ id }) => unseen.has(id) === (at === 0));
    const heading: Row = { kind: "heading", key: title, height: 36, title, count: group.length };
    return group.length > 0 ? [heading, ...rowsOf(group)] : [];
  });
}
