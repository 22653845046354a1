import { xchacha20poly1305 } from "@noble/ciphers/chacha.js";
import { bytesToHex, hexToBytes, managedNonce, randomBytes } from "@noble/ciphers/utils.js";
import type { Shelf } from "@/lib/market/rankings/list-state";
import type { Keeper, Unsent } from "./draft-state";
import { listParcels, removeParcel, storeParcel } from "./parcels";

/* The browser's own cryptography would not do: it is missing over plain HTTP, and cannot be awaited as a tab closes. */

function cipherOf({ key }: Shelf): { encrypt: Transform; decrypt: Transform } {
  return managedNonce(xchacha20poly1305)(hexToBytes(key));
}

type Transform = (bytes: Uint8Array) => Uint8Array;

/** Each editor has a parcel of its own, so that two tabs do not overwrite each other's. */
export function keeperOf(shelf: Shelf, path: string): Keeper {
  const { userId, listId } = shelf;
  const id = bytesToHex(randomBytes(8));
  return (unsent) => {
    if (!unsent) {
      removeParcel(id);
      return false;
    }
    const sealed = cipherOf(shelf).encrypt(new TextEncoder().encode(JSON.stringify(unsent)));
    return storeParcel({ id, userId, listId, path, at: Date.now(), sealed: bytesToHex(sealed) });
  };
}

/** The latest edits of this list that some editor left behind. */
export function findUnsent(shelf: Shelf): { parcelId: string; unsent: Unsent } | null {
  for (const { id, listId, sealed } of listParcels(shelf.userId)) {
    if (listId !== shelf.listId) continue;
    try {
      const text = new TextDecoder().decode(cipherOf(shelf).decrypt(hexToBytes(sealed)));
      return { parcelId: id, unsent: JSON.parse(text) as Unsent };
    } catch {
      // Damaged, or sealed before the installation's secret changed.
      removeParcel(id);
    }
  }
  return null;
}
