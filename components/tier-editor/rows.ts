import type { Candidate, Tier } from "@/lib/market/rankings/list-state";
import type { Tiers } from "./operations";

/* Tiers are flattened into rows of fixed height, so that only those in view need be drawn. */

export type Row = { key: string; height: number } & (
  | { kind: "gap"; index: number; last: boolean }
  | { kind: "tier"; index: number; tier: Tier }
  | { kind: "vacancy"; index: number }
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

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Those that hold every word, whatever the case and accents; null for an empty search. */
export function searchCandidates(
  candidates: readonly Candidate[],
  query: string,
): Set<string> | null {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return null;
  const found = candidates.filter(({ id, name, detail = "" }) => {
    const text = fold(`${name} ${detail} ${id}`);
    return words.every((word) => text.includes(word));
  });
  return new Set(found.map(({ id }) => id));
}

function candidateRow(candidate: Candidate, index: number | null, last: boolean): Row {
  const height = candidate.halves ? 88 : 52;
  return { kind: "candidate", key: candidateKey(candidate.id), height, index, candidate, last };
}

export function rankedRows(
  tiers: Tiers,
  find: (id: string) => Candidate,
  found: Set<string> | null,
): Row[] {
  const rows = tiers.flatMap((tier, index): Row[] => {
    const shown = found ? tier.members.filter((id) => found.has(id)) : tier.members;
    if (found && shown.length === 0) return [];
    const members = shown.map((id, at) => candidateRow(find(id), index, at === shown.length - 1));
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

export function unrankedRows(
  tiers: Tiers,
  candidates: readonly Candidate[],
  found: Set<string> | null,
): Row[] {
  const ranked = new Set(tiers.flatMap((tier) => tier.members));
  return candidates
    .filter(({ id }) => !ranked.has(id) && (!found || found.has(id)))
    .map((candidate) => candidateRow(candidate, null, false));
}
