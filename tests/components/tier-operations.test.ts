import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  lastPlace,
  moveMembers,
  moveTier,
  nextPlace,
  removeTier,
  restoreRanking,
  type Place,
  type Tiers,
} from "@/components/tier-editor/operations";
import { idsIn, rankedRows, searchCandidates, unrankedRows } from "@/components/tier-editor/rows";
import { brokenRule } from "@/lib/market/rankings/list-rules";

/** "ab top:c" is a tie of a and b, then c in a tier named "top". */
function list(text: string): Tiers {
  return text.split(" ").map((tier) => {
    const [members, name = ""] = tier.split(":").reverse();
    return { name, members: [...members] };
  });
}

const tier = (index: number): Place => ({ kind: "tier", index });
const gap = (index: number): Place => ({ kind: "gap", index });

describe("moving candidates", () => {
  it.each<[string, string, Place, boolean, string]>([
    ["a b c", "a", tier(2), true, "b ca"],
    ["a b c", "c", gap(0), true, "c a b"],
    ["a b c", "a", gap(3), true, "b c a"],
    ["top:a b", "a", tier(1), true, "top: ba"],
    ["ab c", "bc", { kind: "unranked" }, true, "a"],
    ["a", "xy", gap(0), true, "xy a"],
    ["a", "xy", gap(0), false, "x y a"],
    ["a b", "xy", tier(0), false, "a x y b"],
    ["top: b", "xy", tier(0), false, "top:x y b"],
  ])("in %s, %s to %o (tied: %s) gives %s", (before, ids, place, tied, after) => {
    expect(moveMembers(list(before), [...ids], place, tied)).toEqual(list(after));
  });

  it("gives back the same list when nothing changes", () => {
    const tiers = list("ab c");
    expect(moveMembers(tiers, ["a"], tier(0))).toBe(tiers);
    expect(moveMembers(tiers, ["c"], gap(2))).toBe(tiers);
    expect(moveTier(tiers, 0, -1)).toBe(tiers);
  });

  it("never loses or repeats anyone, nor makes a tie unasked", () => {
    const move = fc.record({
      ids: fc.shuffledSubarray([..."abcdef"]),
      place: fc.record({ kind: fc.constantFrom("tier", "gap", "unranked"), index: fc.nat(6) }),
    });
    const property = fc.property(fc.array(move), fc.boolean(), (moves, tied) => {
      let tiers: Tiers = [];
      const expected = new Set<string>();
      for (const { ids, place } of moves) {
        tiers = moveMembers(tiers, ids, place, tied);
        for (const id of ids) expected[place.kind === "unranked" ? "delete" : "add"](id);
        expect(tiers.flatMap(({ members }) => members).sort()).toEqual([...expected].sort());
        expect(brokenRule(tiers, { allowTies: tied })).toBeNull();
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it.each([
    [true, ["a bc", "a c b", "ac b", "c a b"]],
    [false, ["a c b", "c a b"]],
  ])("steps to the top through every position (ties: %s)", (ties, expected) => {
    let tiers = list("a b c");
    for (const step of expected) {
      tiers = moveMembers(tiers, ["c"], nextPlace(tiers, "c", -1, ties)!, ties);
      expect(tiers).toEqual(list(step));
    }
    expect(nextPlace(tiers, "c", -1, ties)).toBeNull();
  });
});

it("reorders and removes tiers", () => {
  expect(moveTier(list("top:a b c"), 0, 2)).toEqual(list("b c top:a"));
  expect(removeTier(list("a bc d"), 1)).toEqual(list("a d"));
});

it("keeps tier names when going back to a submitted ranking", () => {
  expect(restoreRanking(list("top:ab c"), [["a"], ["b"], ["d"]])).toEqual(list("top:a b d"));
});

it("names the rule that a list breaks", () => {
  expect(brokenRule(list("a bc"), { maxRanked: 2 })).toMatch(/at most 2/);
  expect(brokenRule(list("a bc"), { allowTies: false })).toMatch(/Split your second choice/);
  expect(brokenRule(list("a bc"), { maxRanked: 3 })).toBeNull();
});

it("searches both sides, whatever the accents and word order", () => {
  const people = [
    { id: "a", name: "Zoë Müller", detail: "Bern" },
    { id: "b", name: "Zoe Smith" },
    { id: "c", name: "Bernd Zoeller" },
  ];
  const found = searchCandidates(people, "BERN zoe");
  const find = (id: string) => people.find((person) => person.id === id)!;
  const showing = { found, order: null, isTall: false };
  expect(idsIn(rankedRows(list("b a"), find, showing))).toEqual(["a"]);
  expect(idsIn(unrankedRows(list("b a"), people, showing, null))).toEqual(["c"]);
});

it("ranks into the first empty tier below everyone, before it adds another", () => {
  const rank = (tiers: Tiers) => moveMembers(tiers, ["z"], lastPlace(tiers));
  expect(rank([])).toEqual(list("z"));
  expect(rank(list("top: a"))).toEqual(list("top: a z"));
  expect(rank(list("a good: fair:"))).toEqual(list("a good:z fair:"));
});
