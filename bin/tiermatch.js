#!/usr/bin/env node
// Importing node:fs would load its streams too, which a quick command has no time for.
const { existsSync } = process.getBuiltinModule("node:fs");
const isMissing = (file) => !existsSync(`${import.meta.dirname}/../${file}`);

// A checkout whose install scripts were skipped has not been built yet.
const lacksWeb = ["serve", "web"].includes(process.argv[2]) && isMissing(".next/BUILD_ID");
if (lacksWeb || isMissing("dist/cli.js")) {
  const { ensureBuilt } = await import("../scripts/ensure-built.js");
  ensureBuilt("bundle", ...(lacksWeb ? ["web"] : []));
}

await import("../dist/cli.js");
