// Builds the named parts, or all of them, where they are missing or stale.
import { ensureBuilt } from "./ensure-built.js";

const parts = process.argv.slice(2);
ensureBuilt(...(parts.length > 0 ? parts : ["bundle", "types", "web"]));
