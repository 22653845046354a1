import { callOperation } from "@/lib/edge/api/call-operation";
import type { Operation } from "@/lib/edge/api/operation";
import { BusyError, ForbiddenError, UserError } from "@/lib/platform/errors";
import { admit, type Access, type ActorFor } from "./access";
import { logRefusal } from "./log-refusal";
import { currentActor } from "./session";

/* Every route handler is made here, so each declares who may call it. */

type Handler<Params> = (
  request: Request,
  context: { params: Promise<Params> },
) => Promise<Response>;

function answeringRefusals<Params>(
  via: "route" | "api",
  handler: (request: Request, params: Params) => Promise<Response>,
): Handler<Params> {
  return async (request, context) => {
    try {
      return await handler(request, await context.params);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      await logRefusal(error, via, via === "route" ? currentActor : undefined);
      const { message, field, status } = error;
      const headers =
        error instanceof BusyError ? { "Retry-After": `${error.retryAfterSeconds}` } : undefined;
      return Response.json({ error: message, field }, { status, headers });
    }
  };
}

/** Next.js checks this for server actions only. Programs send neither header, and no cookie. */
function isFromAnotherSite({ method, headers }: Request): boolean {
  if (method === "GET" || method === "HEAD") return false;
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin";
  const origin = headers.get("origin");
  return origin !== null && (!URL.canParse(origin) || new URL(origin).host !== headers.get("host"));
}

export function route<Rule extends Access, Params extends object = object>(
  access: Rule,
  handler: (call: { actor: ActorFor<Rule>; request: Request; params: Params }) => Promise<Response>,
): Handler<Params> {
  return answeringRefusals("route", async (request, params) => {
    if (isFromAnotherSite(request))
      throw new ForbiddenError("Requests from other sites are refused.");
    const actor = await admit(access);
    return handler({ actor, request, params });
  });
}

/** For programs. The access rule is the operation's scope, and cookies count for nothing. */
export function apiRoute<Body>(operation: Operation<Body>): Handler<{ cycleId?: string }> {
  return answeringRefusals("api", async (request, params) =>
    Response.json(await callOperation(operation, request, params?.cycleId)),
  );
}

/** `name` must be ours, never a user's text. */
export function download(file: { name: string; type: string; body: BodyInit }): Response {
  return new Response(file.body, {
    headers: {
      "Content-Type": file.type,
      "Content-Disposition": `attachment; filename="${file.name}"`,
    },
  });
}
