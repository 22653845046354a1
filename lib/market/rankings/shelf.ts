import type { Actor } from "@/lib/core/actor";
import { keyedHash } from "@/lib/platform/secrets";
import type { Shelf } from "./list-state";

/** The key is the same at every sign-in, and comes only with the list, to this one person. */
export function shelfOf(actor: Actor, listId: string): Shelf {
  const key = keyedHash(`unsent edits ${actor.id} ${listId}`).toString("hex");
  return { userId: actor.id, listId, key };
}
