import { parseJson } from "@/lib/formats/parse-json";
import { MarketError } from "@/lib/matching/market-error";
import {
  ForbiddenError,
  NotFoundError,
  TooLargeError,
  UnauthenticatedError,
  UserError,
} from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";
import { parseInput } from "@/lib/platform/parse-input";
import type { Operation } from "./operation";
import { findTokenHolder } from "./tokens";

const MAX_BODY_MEGABYTES = 50;

function readText(request: Request): Promise<string> {
  const limit = MAX_BODY_MEGABYTES * 1e6;
  const tooLarge = new TooLargeError(`The body is larger than ${MAX_BODY_MEGABYTES} MB.`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge;
  let size = 0;
  const counted = request.body?.pipeThrough(
    new TransformStream({
      transform(chunk, stream): void {
        size += chunk.length;
        if (size > limit) stream.error(tooLarge);
        else stream.enqueue(chunk);
      },
    }),
  );
  return new Response(counted).text();
}

async function readJson(request: Request): Promise<unknown> {
  try {
    return parseJson(await readText(request));
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    throw new UserError(`Not JSON: ${error.message.replace("not valid JSON: ", "")}`);
  }
}

/** Whether something was sent to an operation that takes no body. Clients often send `{}`. */
async function readIdleBody(request: Request): Promise<boolean> {
  return !/^\s*(\{\s*\}\s*)?$/.test(await readText(request));
}

/** Version 1 accepted these without a word, so they cannot be refused now. */
function findIgnored(operation: Operation, request: Request, given: unknown): string[] {
  const warnings = operation.findIgnored?.(given) ?? [];
  if (!operation.body && given) warnings.push("Ignored the body: this request takes none.");
  if (new URL(request.url).search) warnings.push("Ignored the query: this request takes none.");
  return warnings;
}

/** Checks the token, its scope and its cycle before any of the body is read. */
export async function callOperation<Body>(
  operation: Operation<Body>,
  request: Request,
  cycleId?: string,
): Promise<unknown> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  const holder = token && (await findTokenHolder(token));
  if (!holder) throw new UnauthenticatedError("Send a live token as “Authorization: Bearer …”.");
  if (!holder.scopes.includes(operation.scope)) {
    throw new ForbiddenError(`This token lacks the scope ${operation.scope}.`);
  }
  if (cycleId !== undefined) {
    const isCovered = cycleId === (holder.onlyCycleId ?? cycleId);
    if (!isCovered || !rowId.safeParse(cycleId).success) throw new NotFoundError();
  }
  const given = await (operation.body ? readJson(request) : readIdleBody(request));
  const body = (operation.body && parseInput(operation.body, given)) as Body;
  const warnings = findIgnored(operation, request, given);
  try {
    const reply = await operation.run({ ...holder, cycleId: cycleId ?? "", body });
    if ("notices" in reply) warnings.push(...(reply.notices as string[]));
    return operation.reply.parse({
      ...reply,
      warnings: warnings.length > 0 ? warnings : undefined,
    });
  } catch (error) {
    throw error instanceof MarketError ? new UserError(error.message) : error;
  }
}
