import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";

function tiermatch(args: string[], input?: string) {
  return spawnSync(process.execPath, ["--import", "tsx", "cli/main.ts", ...args], {
    input,
    encoding: "utf8",
  });
}

test("audit exits 0 for match's bundle, 1 for a changed or foreign one, and 2 for none", () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tiermatch-audit-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, "bundle.json");
  const match = tiermatch(["match", "examples/five-tied.json", "-f", "json", "--bundle", file]);
  const bundle = JSON.parse(fs.readFileSync(file, "utf8"));
  expect(bundle.result).toEqual(JSON.parse(match.stdout));

  expect(tiermatch(["audit", file, "--digest", bundle.digests.result])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("The audit passed."),
  });
  expect(tiermatch(["audit", file, "--digest", "0".repeat(64)]).status).toBe(1);
  bundle.market.programs[0].capacity = -1;
  expect(tiermatch(["audit", "-"], JSON.stringify(bundle)).status).toBe(1);
  expect(tiermatch(["audit", "examples/five-tied.json"])).toMatchObject({ status: 2, stdout: "" });
}, 120_000);
