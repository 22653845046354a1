import { DAY } from "@/lib/core/durations";

/** Sealed edits in the browser's storage. What is readable here says nothing of any list. */
export interface Parcel {
  id: string;
  userId: string;
  listId: string;
  /** The page that can open it. */
  path: string;
  at: number;
  sealed: string;
}

const PREFIX = "tiermatch.unsent.";
const KEPT_FOR = 30 * DAY;

/** Where storage is blocked or full, these at least outlast moving between pages. */
const inMemory = new Map<string, Parcel>();

function attempt<Result>(access: () => Result): Result | null {
  try {
    return access();
  } catch {
    return null;
  }
}

export function removeParcel(id: string): void {
  inMemory.delete(id);
  attempt(() => localStorage.removeItem(PREFIX + id));
}

/** True if it will outlast the tab. */
export function storeParcel(parcel: Parcel): boolean {
  removeParcel(parcel.id);
  const text = JSON.stringify(parcel);
  const isStored = attempt(() => localStorage.setItem(PREFIX + parcel.id, text)) !== null;
  if (!isStored) inMemory.set(parcel.id, parcel);
  return isStored;
}

/** One person's, latest first. Anyone's that are too old are deleted on the way. */
export function listParcels(userId: string): Parcel[] {
  const parcels = [...inMemory.values()];
  for (const name of attempt(() => Object.keys(localStorage)) ?? []) {
    if (!name.startsWith(PREFIX)) continue;
    const parcel = attempt(() => JSON.parse(localStorage.getItem(name)!) as Parcel);
    if (parcel && Date.now() - parcel.at < KEPT_FOR) parcels.push(parcel);
    else removeParcel(name.slice(PREFIX.length));
  }
  return parcels.filter((parcel) => parcel.userId === userId).sort((a, b) => b.at - a.at);
}
