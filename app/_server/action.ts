import { refresh } from "next/cache";
import type { z } from "zod";
import type { ActionResult } from "@/components/ui/action-result";
import { BusyError, UserError } from "@/lib/platform/errors";
import { parseInput } from "@/lib/platform/parse-input";
import { admit, type Access, type ActorFor } from "./access";
import { logRefusal } from "./log-refusal";
import { currentActor } from "./session";

/* Server actions are public endpoints. Each is made here, so each declares who may call it. */

type Handler<Rule extends Access, Input, Reply> = (
  request: Input & { actor: ActorFor<Rule> },
) => Promise<Reply>;

function retryAdvice(error: UserError): { retry?: true } {
  return error instanceof BusyError ? { retry: true } : {};
}

export function formAction<Rule extends Access, Input extends object>(
  access: Rule,
  schema: z.ZodType<Input>,
  handler: Handler<Rule, Input, { message?: string; link?: string; linkLabel?: string } | void>,
): (form: FormData) => Promise<ActionResult> {
  return async (form) => {
    try {
      const actor = await admit(access);
      const reply = await handler({ ...parseInput(schema, Object.fromEntries(form)), actor });
      refresh();
      return { ok: true, message: reply?.message, link: reply?.link, linkLabel: reply?.linkLabel };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      await logRefusal(error, "action", currentActor);
      return { ok: false, error: error.message, field: error.field, ...retryAdvice(error) };
    }
  };
}

/** For client components that keep their own state: the page is not rendered again. */
export function dataAction<Rule extends Access, Input extends object, Reply>(
  access: Rule,
  schema: z.ZodType<Input>,
  handler: Handler<Rule, Input, Reply>,
): (input: Input) => Promise<Reply | { status: "refused"; error: string; retry?: true }> {
  return async (input) => {
    try {
      const actor = await admit(access);
      return await handler({ ...parseInput(schema, input), actor });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      await logRefusal(error, "action", currentActor);
      return { status: "refused", error: error.message, ...retryAdvice(error) };
    }
  };
}
