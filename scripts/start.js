// `npm start` and `npm run demo`: installs and builds what is missing or stale, then runs the command.
import "./follow-npm.js";
import { ensureBuilt } from "./ensure-built.js";

ensureBuilt("bundle", "web");
await import("../dist/cli.js");
