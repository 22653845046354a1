import { NextResponse, type NextRequest } from "next/server";
import { PATH_HEADER } from "@/app/_server/return-path";

/* This guards nothing: pages, actions and routes each check access for themselves. */

function contentSecurityPolicy(nonce: string): string {
  const forDevelopment = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${forDevelopment}`,
    // Charts, dialogs and dragging position things with inline styles.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

export function proxy(request: NextRequest): NextResponse {
  const policy = contentSecurityPolicy(btoa(crypto.randomUUID()));
  const headers = new Headers(request.headers);
  // Next.js reads the nonce from here and puts it on its own scripts.
  headers.set("Content-Security-Policy", policy);
  headers.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);

  const response = NextResponse.next({ request: { headers } });
  response.headers.set("Content-Security-Policy", policy);
  if (process.env.NEXTAUTH_URL?.startsWith("https:")) {
    response.headers.set("Strict-Transport-Security", "max-age=31536000; includeSubDomains");
  }
  return response;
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
