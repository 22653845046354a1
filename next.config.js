/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  devIndicators: false,
  // `next dev` would otherwise write files of its own into the checkout.
  agentRules: false,
  images: { unoptimized: true },
  serverExternalPackages: ["bullmq", "ioredis", "@prisma/adapter-pg", "highs"],
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: { optimizePackageImports: ["radix-ui"], serverMinification: false },
  turbopack: { root: import.meta.dirname },
  outputFileTracingRoot: import.meta.dirname,
};

export default config;
