import { NotFoundError } from "@/lib/platform/errors";

/** The signed-in person on whose behalf a use case runs. */
export interface Actor {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly isAdministrator: boolean;
  /** An administrator who does not count as one until they set up two-step sign-in. */
  readonly owesTwoSteps?: boolean;
}

export function requireAdministrator(actor: Actor): void {
  if (!actor.isAdministrator) throw new NotFoundError();
}
