import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { checkOutput } from "@/cli/files";
import { loadSheets } from "@/cli/load-sheets";
import { formatOfOutput } from "@/cli/options";

const folder = mkdtempSync(join(tmpdir(), "tiermatch-"));
writeFileSync(join(folder, "programs.csv"), "program,capacity\nnorth,1\n");
writeFileSync(join(folder, "result.csv"), "applicant,program\nana,north\n");
afterAll(() => rmSync(folder, { recursive: true }));

test("a table of the input folder is not overwritten, but an earlier result is", () => {
  expect(() => checkOutput(join(folder, "programs.csv"), folder)).toThrow(/part of the input/);
  expect(() => checkOutput(join(folder, "result.csv"), folder)).not.toThrow();
});

test("an output is not named as a format that it does not have", () => {
  expect(() => formatOfOutput("result.xlsx", ["csv"], "")).toThrow(/does not write \.xlsx/);
  expect(formatOfOutput("result.txt", ["csv"], "")).toBeUndefined();
});

test("a flag for a sheet that is not there is refused", async () => {
  await expect(loadSheets(folder, { answers: { "sheet:progams.csv": "ignore" } })).rejects.toThrow(
    /--sheet names "progams.csv"/,
  );
});
