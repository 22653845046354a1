import { execFileSync } from "node:child_process";

export default function buildOnce() {
  if (process.env.TIERMATCH_TEST_DEV || process.env.TIERMATCH_TEST_BIN) return;
  execFileSync(process.execPath, ["scripts/build.js", "bundle", "web"], { stdio: "inherit" });
}
