import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { auditFile } from "@/lib/formats/proofs/audit-file";
import { makeBundle, type Bundle } from "@/lib/formats/proofs/bundle";
import { bundlePieces } from "@/lib/formats/proofs/bundle-text";
import { commitMarket, deriveSalts } from "@/lib/formats/proofs/commit-market";
import { digestOf } from "@/lib/formats/proofs/digest";
import { compareKept, hasPassed } from "@/lib/formats/proofs/findings";
import { receiptOf } from "@/lib/formats/proofs/members";
import { buildTree, rootFrom, stepsToRoot } from "@/lib/formats/proofs/merkle";
import { rulesOf } from "@/lib/formats/proofs/shapes";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { lotteryNumber } from "@/lib/matching/lottery/lottery";
import type { Market } from "@/lib/matching/market";
import { mechanismNames, objectiveNames } from "@/lib/matching/mechanisms";
import type { MatchResult } from "@/lib/matching/result";
import { solve, type SolveOptions } from "@/lib/matching/solve";
import { smallAllocation } from "../support/allocations";
import { withCouples, withReversions } from "../support/linked-markets";
import { reordered, smallMarket } from "../support/small-markets";

const market: Market = {
  applicants: [
    {
      id: "ana-r",
      name: "Ana Ruiz",
      ranking: [["north", "south"]],
      location: { latitude: 41.25, longitude: 2 },
    },
    { id: "__proto__", ranking: [["north"], ["south"]] },
    { id: "agent 007", ranking: [["north", "south"], ["east"]] },
  ],
  programs: [
    { id: "north", capacity: 1, ranking: [["ana-r", "__proto__", "agent 007"]] },
    { id: "south", capacity: 1, ranking: [["ana-r", "__proto__"], ["agent 007"]] },
    { id: "east", name: "East Wing", capacity: 0, ranking: [] },
  ],
};

/** As it would be read back from a file. */
function bundleOf(
  market: Market,
  result: MatchResult,
  pseudonymous = false,
  rules = rulesOf(result, Boolean(market.couples?.length)),
): Bundle {
  const lottery = { secret: result.seed, source: null, value: null };
  const salts = deriveSalts(market, result.seed);
  const bundle = makeBundle({ market, salts, rules, lottery, result, pseudonymous });
  return JSON.parse([...bundlePieces(bundle)].join(""));
}

async function solved(market: Market, options: SolveOptions = {}, pseudonymous = false) {
  return bundleOf(market, await solve(market, { seed: "spring", ...options }), pseudonymous);
}

async function statuses(bundle: unknown) {
  const { findings } = await auditBundle(bundle);
  return Object.fromEntries(findings.map(({ subject, status }) => [subject, status]));
}

/** Every copy of `value` with one thing changed or removed, and where. */
function* tamperings(value: unknown, place = ""): Generator<[string, unknown]> {
  if (typeof value === "string")
    return yield [place, (value[0] === "0" ? "1" : "0") + value.slice(1)];
  if (typeof value === "number") return yield [place, value === 1 ? 0 : value + 1];
  if (typeof value !== "object" || value === null)
    return yield [place, value === null ? "north" : !value];
  const entries = Object.entries(value);
  const rebuild = (changed: [string, unknown][]) =>
    Array.isArray(value) ? changed.map(([, inner]) => inner) : Object.fromEntries(changed);
  for (const [index, [key, inner]] of entries.entries()) {
    yield [`${place}.${key} removed`, rebuild(entries.toSpliced(index, 1))];
    for (const [where, changed] of tamperings(inner, `${place}.${key}`)) {
      yield [where, rebuild(entries.with(index, [key, changed]))];
    }
  }
}

describe.each([false, true])("a bundle (pseudonymous: %s)", (pseudonymous) => {
  test("fails when any single value is changed or removed", async () => {
    const bundle = await solved(market, { lotteryPerProgram: true }, pseudonymous);
    expect(hasPassed((await auditBundle(bundle)).findings)).toBe(true);
    const all = [...tamperings(bundle)];
    const unnoticed = [];
    for (const [place, changed] of all) {
      if (hasPassed((await auditBundle(changed)).findings)) unnoticed.push(place);
    }
    expect(all.length).toBeGreaterThan(150);
    // The first release named no revision, so its absence means the same as 1.
    expect(unnoticed).toEqual([".engineRevision removed"]);
  });

  test.each(objectiveNames)("replays best-ranks, and binds its objective %s", async (objective) => {
    for (let seed = 0; seed < 30; seed++) {
      const allocation = smallAllocation(seed, seed % 2 === 0, { applicants: 14, programs: 7 });
      const bundle = await solved(allocation, { mechanism: "best-ranks", objective }, pseudonymous);
      expect(await statuses(bundle), `market ${seed}`).toMatchObject({
        Lists: "passed",
        Stability: "passed",
        Replay: "passed",
      });
      const rules = { ...bundle.rules, objective: objective === "total" ? "greedy" : "total" };
      expect(await statuses({ ...bundle, rules })).toMatchObject({ Lists: "failed" });
    }
  });

  test.each(mechanismNames.filter((name) => name !== "best-ranks"))(
    "replays %s under every way of settling ties",
    async (mechanism) => {
      for (let seed = 0; seed < 12; seed++) {
        const plain = toMarket(generateMarket({ ...GENERATED, seed: String(seed) }));
        const place = <Member>(member: Member, at: number) => ({
          ...member,
          location: { latitude: at % 3, longitude: 0 },
        });
        const located = {
          applicants: plain.applicants.map(place),
          programs: plain.programs.map(place),
        };
        const criterion = ([undefined, "distance", "rated-highest"] as const)[seed % 3];
        const options = { mechanism, criterion, lotteryPerProgram: seed % 2 === 0, effort: 0.01 };
        expect(await statuses(await solved(located, options, pseudonymous))).toMatchObject({
          Replay: "passed",
        });
      }
    },
  );

  test("fails when its digests were recomputed around another stable result", async () => {
    const honest = await solve(market, { seed: "spring" });
    const others = await Promise.all(["a", "b", "c", "d"].map((seed) => solve(market, { seed })));
    const other = others.find(
      (each) =>
        String(each.assignments.map((a) => a.program)) !==
        String(honest.assignments.map((a) => a.program)),
    )!;
    expect(
      await statuses(bundleOf(market, { ...other, seed: "spring" }, pseudonymous)),
    ).toMatchObject({
      Lists: "passed",
      Result: "passed",
      Stability: "passed",
      Replay: "failed",
    });
  });

  test("fails when its digests were recomputed around an unstable result", async () => {
    const result = await solve(market, { seed: "spring" });
    const assignments = result.assignments.map(({ applicant }) => ({ applicant, program: null }));
    expect(
      await statuses(bundleOf(market, { ...result, assignments }, pseudonymous)),
    ).toMatchObject({ Stability: "failed" });
  });
});

const GENERATED = {
  applicants: 40,
  programs: 8,
  seats: 32,
  listLength: 5,
  applicantTies: 0.6,
  programTies: 0.7,
};

test("a bundle made afresh from another market is caught by a published digest", async () => {
  const { digests } = await solved(market);
  const forged = await solved({
    ...market,
    programs: market.programs.map((each) => ({ ...each, capacity: 2 })),
  });
  expect(compareKept(digests, ` ${digests.closing.toUpperCase()} `).status).toBe("passed");
  expect(compareKept(forged.digests, digests.closing).status).toBe("failed");
});

test("digests ignore the order of rows and within tiers, and whether ids are shown", async () => {
  for (let seed = 0; seed < 30; seed++) {
    const small = smallMarket(seed);
    expect((await solved(reordered(small, seed), {}, true)).digests).toEqual(
      (await solved(small)).digests,
    );
  }
});

test("a pseudonymous bundle holds no id, name, location, salt or lottery number", async () => {
  const text = JSON.stringify(await solved(market, { criterion: "distance" }, true));
  const salts = deriveSalts(market, "spring");
  const secrets = [...salts.applicants, ...salts.programs].flat();
  for (const secret of [
    ...secrets,
    "Ana",
    "East",
    "41.25",
    lotteryNumber("spring", "ana-r").slice(0, 8),
  ]) {
    expect(text).not.toContain(secret);
  }
});

test("the tree covers reversions, locations and couples", () => {
  const salts = deriveSalts(market, "spring");
  const [north, ...programs] = market.programs;
  const members = ["ana-r", "agent 007"] as const;
  const roots = [
    market,
    { ...market, programs: [{ ...north, revertsTo: "south" }, ...programs] },
    { ...market, programs: [{ ...north, revertsTo: "east" }, ...programs] },
    { ...market, programs: [{ ...north, location: { latitude: 0, longitude: 0 } }, ...programs] },
    { ...market, couples: [{ members, ranking: [[["north", null] as const]] }] },
    { ...market, couples: [{ members, ranking: [[[null, "north"] as const]] }] },
  ].map((variant) => commitMarket(variant, salts).tree.at(-1));
  expect(new Set(roots).size).toBe(roots.length);
});

test("the default method may stand in only for one that gives no matching", async () => {
  const result = await solve(market, { seed: "spring" });
  expect(await statuses(bundleOf(market, result, false, { mechanism: "super" }))).toMatchObject({
    Method: "passed",
    Replay: "passed",
  });
  expect(await statuses(bundleOf(market, result, false, { mechanism: "lottery" }))).toMatchObject({
    Replay: "failed",
  });
});

test("a result that the clock cut short is marked as not replayed, and only if the rules allow a clock", async () => {
  const result = await solve(market, { seed: "spring", mechanism: "most-placed" });
  const timed = { ...result, proveSeconds: 5, cutShort: true };
  expect(await statuses(bundleOf(market, timed))).toMatchObject({
    Stability: "passed",
    Replay: "unchecked",
  });
  expect(await statuses(bundleOf(market, timed, false, rulesOf(result)))).toMatchObject({
    Replay: "failed",
  });
});

test("every leaf of a tree of any size leads to the root, from its own place only", () => {
  for (let size = 1; size <= 19; size++) {
    const leaves = Array.from({ length: size }, (_, at) => digestOf("member", at));
    const tree = buildTree(leaves);
    leaves.forEach((leaf, at) => {
      const path = stepsToRoot(at, size).map(({ node }) => tree[node]);
      expect(rootFrom(leaf, at, size, path)).toBe(tree.at(-1));
      expect(rootFrom(leaf, at + 1, size, path)).not.toBe(tree.at(-1));
    });
  }
});

test("a receipt is the hash that the documentation gives", () => {
  const text = '["tiermatch/1/receipt","pepper",[["north","south"],["east"]]]';
  expect(receiptOf([["south", "north"], [], ["east"]], "pepper")).toBe(
    createHash("sha256").update(text).digest("hex"),
  );
});

test.each([
  ["{", /not valid JSON/],
  ["null", /not a bundle/],
  ['{"applicants":[],"programs":[]}', /not a bundle/],
  ['{"format":"tiermatch-bundle","version":4}', /newer Tiermatch/],
])("%s is refused as unreadable", async (text, message) => {
  await expect(auditFile({ name: "b.json", bytes: Buffer.from(text) })).rejects.toThrow(message);
});

describe.each([false, true])("with couples and reversions, pseudonymous: %s", (pseudonymous) => {
  test("a bundle replays", async () => {
    for (let seed = 0; seed < 120; seed++) {
      const base = seed % 4 === 0 ? smallMarket(seed) : withCouples(seed);
      const linked = seed % 2 === 0 ? withReversions(base, seed) : base;
      const options: SolveOptions = {
        mechanism: linked.couples
          ? mechanismNames[seed % 3 === 0 ? 1 : 0]
          : mechanismNames[seed % 7],
        criterion: seed % 5 === 0 ? "rated-highest" : undefined,
        lotteryPerProgram: seed % 7 < 2,
      };
      const found = await statuses(await solved(linked, options, pseudonymous));
      expect(found, `market ${seed}`).toMatchObject({ Stability: "passed", Replay: "passed" });
    }
  }, 120_000);

  test("a change to a joint list or a reversion is caught", async () => {
    const example = JSON.parse(readFileSync("examples/couples.json", "utf8"));
    const bundle = await solved(example, {}, pseudonymous);
    expect(hasPassed((await auditBundle(bundle)).findings)).toBe(true);
    const changes = [...tamperings(bundle)].filter(([place]) => /couples|revertsTo/.test(place));
    expect(changes.length).toBeGreaterThan(15);
    for (const [place, changed] of changes) {
      expect(hasPassed((await auditBundle(changed)).findings), place).toBe(false);
    }
  });
});
