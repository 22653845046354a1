import type http from "node:http";
import { logoReply } from "@/app/_server/logo-reply";
import type { Shortcut } from "@/lib/platform/web-server";
import { FIXED_HEADERS } from "@/next.config.js";
import { serveResultPage } from "./serve-result-page";

async function serveLogo(
  request: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<boolean> {
  const { body, headers } = await logoReply(request.url!);
  response.writeHead(200, { ...FIXED_HEADERS, ...headers }).end(body);
  return true;
}

/** What everyone asks for in the minute of publishing: their result, and the logo on it. */
export const SHORTCUTS: Shortcut[] = [
  { address: /^\/cycles\/([\w-]+)(?:\?|$)/, serve: serveResultPage },
  { address: /^\/logo\?/, serve: serveLogo },
];
