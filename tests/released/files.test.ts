import fs from "node:fs";
import { expect, test } from "vitest";
import { auditFile } from "@/lib/formats/proofs/audit-file";
import { makeBundle } from "@/lib/formats/proofs/bundle";
import { bundlePieces } from "@/lib/formats/proofs/bundle-text";
import { deriveSalts } from "@/lib/formats/proofs/commit-market";
import { solve } from "@/lib/index";
import { readReleased, RELEASE, released } from "./fixtures";

const fromCommandLine = fs.readdirSync(RELEASE).filter((name) => name.startsWith("bundle-"));

async function statuses(name: string) {
  const { findings } = await auditFile({ name, bytes: fs.readFileSync(released(name)) });
  return Object.fromEntries(findings.map(({ subject, status }) => [subject, status]));
}

const FULL_AUDIT = {
  Seed: "passed",
  Lists: "passed",
  Result: "passed",
  Stability: "passed",
  Replay: "passed",
};

test("there is a bundle for each mechanism, for couples and for reversions", () => {
  expect(fromCommandLine).toHaveLength(9);
});

test.each([...fromCommandLine, "cycle-bundle.json"])("%s passes a full audit", async (name) => {
  expect(await statuses(name)).toEqual(FULL_AUDIT);
});

test("the pseudonymous bundle and the participant's proof pass", async () => {
  expect(await statuses("cycle-bundle-pseudonymous.json")).toEqual({
    ...FULL_AUDIT,
    Draws: "unchecked",
  });
  expect(await statuses("proof.json")).toEqual({
    "Your list": "passed",
    "The lottery": "passed",
    "Your result": "passed",
  });
});

test.each(fromCommandLine)("the seed of %s gives the same result and digests", async (name) => {
  const bundle = readReleased(name);
  const { market, rules, lottery } = bundle;
  const result = await solve(market, { ...rules, seed: lottery.secret });
  const salts = deriveSalts(market, result.seed);
  const again = makeBundle({ market, salts, rules, lottery, result, pseudonymous: false });
  expect(JSON.parse([...bundlePieces(again)].join(""))).toMatchObject(bundle);
});
