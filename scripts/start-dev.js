import "./follow-npm.js";
import { ensureBuilt } from "./ensure-built.js";

ensureBuilt("client");
(await import("tsx/esm/api")).register();
await import("./dev.ts");
