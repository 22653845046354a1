import type { Tier } from "@/lib/market/rankings/list-state";

/* Every change to a list. Each is pure, and gives back the same array when nothing changes. */

export type Tiers = readonly Tier[];

/** Into a tier, into a new tier just above the one at `index`, or off the list. */
export type Place = { kind: "tier" | "gap"; index: number } | { kind: "unranked" };

export function rankedCount(tiers: Tiers): number {
  return tiers.reduce((count, tier) => count + tier.members.length, 0);
}

export function tierOf(tiers: Tiers, id: string): number {
  return tiers.findIndex((tier) => tier.members.includes(id));
}

export function sameTiers(first: Tiers, second: Tiers): boolean {
  return first === second || JSON.stringify(first) === JSON.stringify(second);
}

/** A tier that this empties goes too, unless someone has given it a name. */
export function moveMembers(tiers: Tiers, ids: string[], place: Place, tied = true): Tiers {
  if (ids.length === 0) return tiers;
  const moving = new Set(ids);
  const arriving = (tied ? [ids] : ids.map((id) => [id])).map((members) => ({ name: "", members }));
  const moved = tiers.flatMap((tier, index) => {
    const members = tier.members.filter((id) => !moving.has(id));
    const emptied = members.length === 0 && tier.members.length > 0 && tier.name === "";
    const rest = emptied ? [] : [{ ...tier, members }];
    if (place.kind === "unranked" || place.index !== index) return rest;
    if (place.kind === "gap") return [...arriving, ...rest];
    if (tied) return [{ ...tier, members: [...new Set([...tier.members, ...ids])] }];
    if (members.length > 0) return [...rest, ...arriving];
    return [{ ...arriving[0], name: tier.name }, ...arriving.slice(1)];
  });
  const atEnd = place.kind !== "unranked" && place.index >= tiers.length;
  const next = atEnd ? moved.concat(arriving) : moved;
  return sameTiers(next, tiers) ? tiers : next;
}

/** Below everyone who is ranked: in an empty tier that waits there, or else in a new one. */
export function lastPlace(tiers: Tiers): Place {
  const index = tiers.findLastIndex((tier) => tier.members.length > 0) + 1;
  return { kind: index < tiers.length ? "tier" : "gap", index };
}

/** One step up or down: out of a tie into a tier of its own, and from there into the next tie. */
export function nextPlace(
  tiers: Tiers,
  id: string,
  step: -1 | 1,
  allowTies: boolean,
): Place | null {
  const index = tierOf(tiers, id);
  if (index < 0) return null;
  if (tiers[index].members.length > 1) return { kind: "gap", index: step < 0 ? index : index + 1 };
  const neighbour = tiers[index + step];
  if (!neighbour) return null;
  if (allowTies || neighbour.members.length === 0) return { kind: "tier", index: index + step };
  return { kind: "gap", index: step < 0 ? index - 1 : index + 2 };
}

export function addTier(tiers: Tiers, index: number): Tiers {
  return tiers.toSpliced(index, 0, { name: "", members: [] });
}

export function removeTier(tiers: Tiers, index: number): Tiers {
  return tiers.toSpliced(index, 1);
}

export function renameTier(tiers: Tiers, index: number, name: string): Tiers {
  return tiers.with(index, { ...tiers[index], name });
}

export function moveTier(tiers: Tiers, from: number, to: number): Tiers {
  if (to === from || to < 0 || to >= tiers.length) return tiers;
  return tiers.toSpliced(from, 1).toSpliced(to, 0, tiers[from]);
}

/** Tier names are not submitted, so each comes back from a draft tier that shares a member. */
export function restoreRanking(tiers: Tiers, ranking: string[][]): Tiers {
  const homes = new Map(tiers.flatMap((tier) => tier.members.map((id) => [id, tier] as const)));
  const used = new Set<Tier | undefined>();
  return ranking.map((members) => {
    const home = homes.get(members[0]);
    const name = used.has(home) ? "" : (home?.name ?? "");
    used.add(home);
    return { name, members };
  });
}
