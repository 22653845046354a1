import { ConflictError, NotFoundError, UserError } from "@/lib/platform/errors";
import { admit, SignedOutError, type Access, type ActorFor } from "./access";

function statusOf(error: UserError): number {
  if (error instanceof SignedOutError) return 401;
  if (error instanceof NotFoundError) return 404;
  return error instanceof ConflictError ? 409 : 400;
}

/** Next.js checks this for server actions only. Programs send neither header, and no cookie. */
function isFromAnotherSite({ method, headers }: Request): boolean {
  if (method === "GET" || method === "HEAD") return false;
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin";
  const origin = headers.get("origin");
  return origin !== null && (!URL.canParse(origin) || new URL(origin).host !== headers.get("host"));
}

/** Every route handler is made here, so each declares who may call it. */
export function route<Rule extends Access, Params extends object = object>(
  access: Rule,
  handler: (call: { actor: ActorFor<Rule>; request: Request; params: Params }) => Promise<Response>,
): (request: Request, context: { params: Promise<Params> }) => Promise<Response> {
  return async (request, context) => {
    if (isFromAnotherSite(request)) {
      return Response.json({ error: "Requests from other sites are refused." }, { status: 403 });
    }
    try {
      return await handler({ actor: await admit(access), request, params: await context.params });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return Response.json({ error: error.message }, { status: statusOf(error) });
    }
  };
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
