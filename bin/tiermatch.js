#!/usr/bin/env node
// CommonJS, because starting Node's module loader would slow the quick commands.
const { existsSync } = require("node:fs");

const isMissing = (file) => !existsSync(`${__dirname}/../${file}`);

async function main(command) {
  // A checkout whose install scripts were skipped has not been built yet.
  const lacksWeb = ["serve", "web"].includes(command) && isMissing(".next/BUILD_ID");
  if (lacksWeb || isMissing("dist/quick.cjs")) {
    const { ensureBuilt } = await import("../scripts/ensure-built.js");
    ensureBuilt("bundle", ...(lacksWeb ? ["web"] : []));
  }
  if (!["match", "verify"].includes(command)) await import("../dist/cli.js");
  else require("./quick.js").run();
}

main(process.argv[2]);
