/** @param {Record<string, string>} headers */
function listed(headers) {
  return Object.entries(headers).map(([key, value]) => ({ key, value }));
}

/** Those that vary, such as the policy with a page's nonce, are set in proxy.ts. */
export const FIXED_HEADERS = {
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  "Referrer-Policy": "same-origin",
  "Permissions-Policy": "camera=(), microphone=(), geolocation=(), payment=()",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
};

const securityHeaders = [
  { source: "/:path*", headers: listed(FIXED_HEADERS) },
  {
    source: "/((?!_next/static/|icon.svg|logo$).*)",
    headers: listed({ "Cache-Control": "no-store" }),
  },
  {
    // Requests with a body pass the proxy by, and their answers are data rather than pages.
    source: "/:path*",
    has: [{ type: "header", key: "content-type" }],
    headers: listed({ "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'" }),
  },
];

/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  // `next dev` would otherwise write files of its own into the checkout.
  agentRules: false,
  headers: () => securityHeaders,
  images: { unoptimized: true },
  serverExternalPackages: ["bullmq", "ioredis", "@prisma/adapter-pg", "highs"],
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    optimizePackageImports: ["radix-ui"],
    serverMinification: false,
    // A program may rank everyone in a national market, and a couple thousands of pairs.
    serverActions: { bodySizeLimit: "8mb" },
  },
  turbopack: { root: import.meta.dirname },
  outputFileTracingRoot: import.meta.dirname,
};

export default config;
