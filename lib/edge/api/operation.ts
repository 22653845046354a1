import type { z } from "zod";
import type { Scope } from "./scopes";
import type { TokenHolder } from "./tokens";

export interface Operation<Body = unknown> {
  method: "get" | "post" | "put";
  path: string;
  summary: string;
  scope: Scope;
  body?: z.ZodType<Body>;
  /** For a body whose unknown fields version 1 accepts: a warning for each kind. */
  findIgnored?(body: unknown): string[];
  reply: z.ZodType;
  /** Any `notices` in its answer join the warnings. */
  run(call: TokenHolder & { cycleId: string; body: Body }): Promise<object>;
}

export function operation<Body>(definition: Operation<Body>): Operation<Body> {
  return definition;
}
