import type { AccessLimit } from "@/generated/prisma/client";

/** The signed-in person on whose behalf a use case runs. */
export interface Actor {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  /** Without any limit. Ask `authorise` or `may`, which know of limited administrators too. */
  readonly isAdministrator: boolean;
  readonly limitedTo?: AccessLimit | null;
  readonly cycleIds?: readonly string[];
  /** An administrator who does not count as one until they set up two-step sign-in. */
  readonly owesTwoSteps?: boolean;
}
