/*
 * Everyone opens their result in the same minute, and Next.js costs several times what the page
 * does. So the web server renders the same components by itself, from the same use cases. Whatever
 * is not plainly an applicant opening a published result goes on to Next.js, refusals too.
 */

import type http from "node:http";
import { renderToStaticMarkup } from "react-dom/server";
import { sessionCookieName } from "@/app/_server/cookie-name";
import { drawNonce, pageHeaders } from "@/app/_server/page-headers";
import { readOrganisation } from "@/lib/core/organisation/read-organisation";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { findActor } from "@/lib/office/accounts/sign-in/sign-ins";
import { getOwnResult } from "@/lib/outcome/results/get-own-result";
import { FIXED_HEADERS } from "@/next.config.js";
import { ResultDocument } from "./result-document";

function signInToken({ headers }: http.IncomingMessage): string | undefined {
  const start = `${sessionCookieName()}=`;
  const cookies = headers.cookie?.split(/;\s*/);
  // Of two cookies with one name, Next.js also takes the last.
  return cookies?.findLast((cookie) => cookie.startsWith(start))?.slice(start.length);
}

export async function serveResultPage(
  request: http.IncomingMessage,
  response: http.ServerResponse,
  cycleId: string,
): Promise<boolean> {
  if (request.headers.rsc) return false;
  const token = signInToken(request);
  const actor = token && (await findActor(token));
  if (!actor) return false;
  const applicant = await getOwnApplicant({ actor, cycleId });
  if (applicant.withdrawnAt || applicant.cycle.shows === "nothing") return false;
  const result = await getOwnResult({ actor, cycleId });
  if (!result) return false;

  const organisation = await readOrganisation();
  const nonce = drawNonce();
  const page = renderToStaticMarkup(
    <ResultDocument {...{ actor, applicant, result, organisation, nonce }} />,
  );
  response.writeHead(200, {
    ...FIXED_HEADERS,
    ...pageHeaders(nonce),
    "Cache-Control": "no-store",
    "Content-Type": "text/html; charset=utf-8",
  });
  response.end(`<!DOCTYPE html>${page}`);
  return true;
}
