import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { checkOutput, openInput } from "@/cli/files";
import { loadSheets } from "@/cli/load-sheets";
import { formatOfOutput } from "@/cli/options";
import { textOf } from "@/lib/formats/utf8";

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

test("a file that changes while it is being read is refused", () => {
  const path = join(folder, "market.hrt");
  writeFileSync(path, "first version");
  const { bytes } = openInput(path);
  expect(textOf(bytes, 6)).toBe("version");
  writeFileSync(path, "second");
  expect(() => textOf(bytes)).toThrow(/changed while it was being read/);
});
