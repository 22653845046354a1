import type { Actor } from "@/lib/core/actor";
import { requireOffice } from "@/lib/core/authorise";
import { UnauthenticatedError } from "@/lib/platform/errors";
import { currentActor } from "./session";

/**
 * Who may call an action or a route at all. This is only the outer gate: the use case decides
 * which rows are theirs.
 */
export type Access = "public" | "signed-in" | "administrator";

export type ActorFor<Rule extends Access> = Rule extends "public" ? Actor | null : Actor;

export async function admit<Rule extends Access>(access: Rule): Promise<ActorFor<Rule>> {
  const actor = await currentActor();
  if (access !== "public") {
    if (!actor) {
      throw new UnauthenticatedError(
        "You are signed out. Sign in again in another tab, then retry.",
      );
    }
    if (access === "administrator") requireOffice(actor);
  }
  return actor as ActorFor<Rule>;
}
