import fs from "node:fs";
import path from "node:path";
import { Command } from "commander";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { addConvertCommand } from "@/cli/convert-command";
import { writeFolder } from "@/cli/write-market-files";
import { LOCAL_LIMITS } from "@/lib/formats/sheets/limits";
import { temporaryFolder } from "../support/tiermatch-process";
import { market, standard } from "./sheet-fixtures";

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));

let notes = "";
beforeEach(() => {
  notes = "";
  const spy = vi
    .spyOn(process.stderr, "write")
    .mockImplementation((text) => Boolean((notes += text)));
  return () => spy.mockRestore();
});

const at = (name) => path.join(folder, name);

function save(name, files) {
  fs.mkdirSync(at(name));
  for (const [file, text] of Object.entries(files))
    fs.writeFileSync(path.join(at(name), file), text);
}

function convert(from, to, ...flags) {
  const program = new Command().exitOverride();
  addConvertCommand(program);
  return program.parseAsync(["convert", at(from), at(to), ...flags], { from: "user" });
}

test("a market passes through every format unchanged", async () => {
  save("start", { ...standard, "market.hrt": "left alone" });
  const steps = ["start", "a.xlsx", "b.hrt", "tables", "c.json"];
  for (const [index, to] of steps.slice(1).entries()) await convert(steps[index], to);
  expect(JSON.parse(fs.readFileSync(at("c.json"), "utf8"))).toEqual(market);
  await expect(convert("tables", "tables")).rejects.toThrow(/it is the input/);
});

test("what a format cannot carry is named", async () => {
  save("named", {
    ...standard,
    "applicants.csv": "applicant,name,email\nana,Ana,ana@example.org\n007\nZoë’s",
  });
  await convert("named", "named.hrt");
  expect(notes).toContain("left out: names, email addresses.");

  save("reverting", {
    ...standard,
    "programs.csv": "program,capacity,reverts_to\nnorth,2,south\nsouth,1\neast,0",
  });
  await expect(convert("reverting", "reverting.hrt")).rejects.toThrow(/cannot hold reversions/);
  expect(fs.existsSync(at("reverting.hrt"))).toBe(false);
});

test("a refusal names flags that then work", async () => {
  save("unclear", { ...standard, "old copy.csv": "applicant,program\nana,north\n" });
  await expect(convert("unclear", "u.json")).rejects.toThrow("--sheet 'old copy.csv=ignore'");
  await convert("unclear", "u.json", "--sheet", "old copy.csv=ignore");
  expect(JSON.parse(fs.readFileSync(at("u.json"), "utf8"))).toEqual(market);
});

test.each(["rows", "cells", "texts", "bytes"])(
  "a folder with too many %s to read is not begun",
  async (limit) => {
    const rows = Array.from({ length: 5000 }, (_, row) => [`a${row}`, row % 2 ? null : 1]);
    const write = (most) =>
      writeFolder(at(limit), "-", [{ name: "t", columns: ["id", "n"], rows }], {
        ...LOCAL_LIMITS,
        [limit]: most,
      });
    await expect(write(5000)).rejects.toThrow(/past the limit of 5,000/);
    expect(fs.existsSync(at(limit))).toBe(false);
    await write(50_000);
    expect(fs.readFileSync(at(`${limit}/t.csv`), "utf8")).toBe(`id,n\n${rows.join("\n")}\n`);
  },
);
