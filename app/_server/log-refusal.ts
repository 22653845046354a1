import type { Actor } from "@/lib/core/actor";
import { ForbiddenError, NotFoundError, UnauthenticatedError } from "@/lib/platform/errors";
import { log } from "@/lib/platform/log";

/** "Not found" counts, since it is also the answer for what is someone else's. */
export async function logRefusal(
  error: unknown,
  via: "page" | "action" | "route" | "api",
  findActor?: () => Actor | null | Promise<Actor | null>,
): Promise<void> {
  if (
    error instanceof UnauthenticatedError ||
    error instanceof ForbiddenError ||
    error instanceof NotFoundError
  ) {
    log.warn({ via, status: error.status, userId: (await findActor?.())?.id }, "Access refused");
  }
}
