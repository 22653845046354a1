#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout whose install scripts were skipped has no bundle yet.
if (!existsSync(new URL("../dist/cli.js", import.meta.url))) {
  const { ensureBuilt } = await import("../scripts/ensure-built.js");
  await ensureBuilt("bundle");
}

await import("../dist/cli.js");
