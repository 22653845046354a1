// Threads do not inherit a TypeScript loader, so under tsx and vitest they start here.
import path from "node:path";
import { register } from "tsx/esm/api";

register({ tsconfig: path.join(import.meta.dirname, "..", "tsconfig.json") });
await import(process.argv[2]);
