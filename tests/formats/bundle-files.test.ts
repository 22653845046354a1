import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { auditFile } from "@/lib/formats/proofs/audit-file";
import { makeBundle } from "@/lib/formats/proofs/bundle";
import { bundleText, refuseLongLists } from "@/lib/formats/proofs/bundle-text";
import { commitMarket, deriveSalts } from "@/lib/formats/proofs/commit-market";
import { digestOf } from "@/lib/formats/proofs/digest";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { orderOf, splitForBundle } from "@/lib/formats/proofs/lists";
import { memberLeaf, renameMember, sealOf, SIDES } from "@/lib/formats/proofs/members";
import { rulesOf } from "@/lib/formats/proofs/shapes";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import { toMarket } from "@/lib/matching/indexed-market";
import { solve } from "@/lib/matching/solve";
import { marketsWithEveryField } from "../support/every-field";

const odd = ['"ranking":[]', "a\\b", "é", "😀", "\uffff", "\n", "a!", "a", "__proto__", "\x7f"];
const generated = generateMarket({
  applicants: 60,
  programs: 10,
  listLength: 8,
  applicantTies: 0.5,
  programTies: 0.95,
  seed: "1",
});
const awkward = toMarket({
  ...generated,
  applicants: {
    ...generated.applicants,
    ids: generated.applicants.ids.map((id, at) => odd[at % 10] + id),
  },
  programs: { ...generated.programs, ids: odd },
});

async function made(market, pseudonymous = false, given = market) {
  const result = await solve(market, { seed: "s" });
  const rules = rulesOf(result, Boolean(market.couples));
  const lottery = { secret: "s", source: null, value: null };
  return makeBundle({
    market: given,
    salts: deriveSalts(given, "s"),
    rules,
    lottery,
    result,
    pseudonymous,
  });
}
const audit = (text) => auditFile({ name: "b.json", bytes: Buffer.from(text) });

test("a digest is that of JSON.stringify, and texts are ordered as by sort", () => {
  const text = fc.string({
    unit: fc.constantFrom(...odd, "\ud800", "\0", "~", "aaaaaaa"),
    maxLength: 4,
  });
  fc.assert(
    fc.property(
      fc.array(fc.oneof(text, fc.jsonValue(), fc.constant(undefined))),
      fc.array(text),
      (parts, texts) => {
        const json = JSON.stringify(["tiermatch/1/node", ...parts]);
        expect(digestOf("node", ...parts)).toBe(createHash("sha256").update(json).digest("hex"));
        expect(Array.from(orderOf(texts), (at) => texts[at])).toEqual(texts.toSorted());
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test.each([awkward, ...marketsWithEveryField])(
  "leaves are those that a personal proof computes (%#)",
  (market) => {
    const salts = deriveSalts(market, "s");
    const { entries, pseudonym, tree } = commitMarket(market, salts);
    const leaves = SIDES.flatMap((side) =>
      entries[side].map(({ member, index }) =>
        memberLeaf(
          side,
          renameMember(side, member, pseudonym),
          sealOf(side, member, salts[side][index][1]),
        ),
      ),
    );
    expect(tree.slice(0, leaves.length)).toEqual(leaves);
  },
);

test.each([awkward, ...marketsWithEveryField])(
  "an indexed market gives the plain one's bundle (%#)",
  async (given) => {
    const indexed = indexMarket(given);
    const market = toMarket(indexed);
    for (const pseudonymous of [false, true]) {
      const text = bundleText(await made(market, pseudonymous, splitForBundle(indexed))).join("");
      expect(text).toBe(bundleText(await made(market, pseudonymous)).join(""));
      expect(hasPassed((await audit(text)).findings)).toBe(true);
      expect(await audit(JSON.stringify(JSON.parse(text)))).toEqual(await audit(text));
    }
  },
);

test("the audit judges the market that any reader of the JSON sees", async () => {
  const text = bundleText(await made(awkward)).join("");
  const forged = {
    ...awkward,
    programs: awkward.programs.map((each) => ({ ...each, capacity: 99 })),
  };
  const twice = text.replace(
    '\n  "result": ',
    (key) => `"market":${JSON.stringify(forged)},${key}`,
  );
  expect(JSON.parse(twice).market).toEqual(forged);
  expect(hasPassed((await audit(twice)).findings)).toBe(false);
  await expect(audit(text.replace('"capacity":', '"capacity"'))).rejects.toThrow(
    /line 8\d, column \d+: not valid JSON/,
  );
});

test.each([false, true])(
  "only a bundle too large to audit is refused (pseudonymous: %s)",
  async (pseudonymous) => {
    const bundle = await made(awkward, pseudonymous);
    const megabytes = (Buffer.byteLength(bundleText(bundle).join("")) + 0.5) / 1e6;
    expect(() => bundleText(bundle, megabytes)).not.toThrow();
    expect(() => bundleText(bundle, megabytes - 1e-6)).toThrow(/that an audit can read/);
    const indexed = indexMarket(awkward);
    expect(() => refuseLongLists(indexed, pseudonymous, megabytes)).not.toThrow();
    expect(() => refuseLongLists(indexed, pseudonymous, megabytes / 4)).toThrow(/none was made/);
  },
);
