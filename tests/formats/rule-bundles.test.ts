import { expect, test } from "vitest";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { makeBundle } from "@/lib/formats/proofs/bundle";
import { bundlePieces } from "@/lib/formats/proofs/bundle-text";
import { commitMarket, deriveSalts } from "@/lib/formats/proofs/commit-market";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { bySide, pseudonymKeyOf } from "@/lib/formats/proofs/members";
import { stepsToRoot } from "@/lib/formats/proofs/merkle";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { rulesOf } from "@/lib/formats/proofs/shapes";
import { sealSnapshot } from "@/lib/clearing/proofs/seal-snapshot";
import { solve } from "@/lib/matching/solve";
import { marketsWithEveryField } from "../support/every-field";
import { ruledMarket, scrambled, seeds } from "../support/ruled-markets";
import { smallMarket } from "../support/small-markets";

const [, ruled] = marketsWithEveryField;

async function bundleOf(market, pseudonymous: boolean, options = {}) {
  const result = await solve(market, { seed: "s", ...options });
  const lottery = { secret: "s", source: null, value: null };
  const contents = {
    market,
    salts: deriveSalts(market, "s"),
    rules: rulesOf(result),
    lottery,
    result,
    pseudonymous,
  };
  return JSON.parse([...bundlePieces(makeBundle(contents))].join(""));
}
const passes = async (bundle) => hasPassed((await auditBundle(bundle)).findings);

test("both kinds of bundle replay under every rule, with the same digests in any order", async () => {
  for (const seed of seeds(60)) {
    const market = ruledMarket(seed, ["mixed", "reserves", "groups"][seed % 3], {
      applicants: 12,
      programs: 5,
    });
    const options = { lotteryPerProgram: seed % 2 === 0 };
    const named = await bundleOf(market, false, options);
    const pseudonymous = await bundleOf(scrambled(market, seed), true, options);
    expect(pseudonymous.digests).toEqual(named.digests);
    expect([await passes(named), await passes(pseudonymous)], `seed ${seed}`).toEqual([true, true]);
  }
});

test("rules that ask for nothing change neither digests nor version", async () => {
  const plain = smallMarket(1);
  const idle = {
    reserves: { order: "open-first", seats: { x: 0 } },
    lastTie: "lottery",
    minimum: 0,
  };
  const dressed = {
    applicants: plain.applicants.map((one) => ({ ...one, traits: [] })),
    programs: plain.programs.map((one) => ({ ...one, ...idle })),
    groups: [],
  };
  expect(await bundleOf(dressed, true)).toEqual(await bundleOf(plain, true));
  const named = await bundleOf(dressed, false);
  expect([named.version, await passes(named), (await bundleOf(ruled, false)).version]).toEqual([
    1,
    true,
    2,
  ]);
});

test("a pseudonymous bundle names no trait or group, and holds only traits that could count", async () => {
  const bundle = await bundleOf(ruled, true);
  expect(JSON.stringify(bundle)).not.toMatch(/rural|low-income|kerr/);
  expect(bundle.market.applicants.flatMap(({ traits = [] }) => traits)).toHaveLength(1);
});

test.each([false, true])(
  "a change to any rule fails the audit (pseudonymous: %s)",
  async (pseudonymous) => {
    const text = JSON.stringify(await bundleOf(ruled, pseudonymous));
    const changes = [
      ['"open-first"', '"reserved-first"'],
      ['"empty"', '"open"'],
      ['"admit"', '"reject"'],
      ['"minimum":1', '"minimum":0'],
      ['"traits":[', '"traits":["more",'],
      ['"capacity":1,"programs"', '"capacity":2,"programs"'],
      ['"version":2', '"version":1'],
    ];
    for (const [from, to] of changes)
      expect(await passes(JSON.parse(text.replace(from, to))), from).toBe(false);
  },
);

test("a sealed snapshot proves each member's traits and rules to them", () => {
  const salts = deriveSalts(ruled, "s");
  const seal = sealSnapshot({
    market: ruled,
    salts,
    rules: { mechanism: "tiered" },
    seedCommitment: "0".repeat(64),
  });
  const entries = [...seal.entries];
  const keys = bySide((side) => salts[side].map(([id, salt]) => [id, pseudonymKeyOf(salt)]));
  expect(seal.tree).toEqual(commitMarket(ruled, salts).tree);
  for (const { side, member, salt, leaf } of entries) {
    const path = stepsToRoot(leaf, entries.length).map(({ node }) => seal.tree[node]);
    const proof = {
      format: "tiermatch-proof",
      version: 2,
      side,
      salt,
      keys,
      leaf,
      path,
      closing: seal.closing,
      closingDigest: seal.digest,
    };
    const holds = (changed) =>
      hasPassed(checkPersonalProof({ ...proof, member: { ...member, ...changed } }).findings);
    expect(holds({})).toBe(true);
    for (const field of ["traits", "reserves", "lastTie", "minimum"].filter(
      (name) => member[name],
    )) {
      expect(holds({ [field]: undefined }), field).toBe(false);
    }
    if (member.traits) expect(holds({ traits: ["rural"] })).toBe(false);
  }
});
