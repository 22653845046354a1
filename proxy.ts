import { NextResponse, type NextRequest } from "next/server";
import { drawNonce, pageHeaders } from "@/app/_server/page-headers";
import { PATH_HEADER } from "@/app/_server/return-path";

/* This guards nothing: pages, actions and routes each check access for themselves. */

export function proxy(request: NextRequest): NextResponse {
  const security = pageHeaders(drawNonce());
  const headers = new Headers(request.headers);
  // Next.js reads the nonce from here and puts it on its own scripts.
  headers.set("Content-Security-Policy", security["Content-Security-Policy"]);
  headers.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);

  return NextResponse.next({ request: { headers }, headers: security });
}

export const config = {
  // Requests with a body stay out, since Next.js would buffer them here and cut long ones short.
  // next.config.js gives those a policy of their own, and sets the headers that never vary.
  // The result as JSON needs no nonce either, and everyone asks for it at once.
  matcher: [
    {
      source: "/((?!_next/static/|cycles/[^/]+/result$).*)",
      missing: [{ type: "header", key: "content-type" }],
    },
  ],
};
