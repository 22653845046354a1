import { expect, test } from "vitest";
import { featuresOf } from "@/lib/matching/features";
import { indexMarket } from "@/lib/matching/index-market";
import { findWarnings } from "@/lib/matching/warnings";

const tied = [["a", "b"]];
const strict = [["a"], ["b"]];
const marketWith = ({ a = {}, p = {}, groups = [] }) => ({
  applicants: [
    { id: "a", ranking: [["p", "q", "r"]], ...a },
    { id: "b", ranking: [["p", "q", "r"]] },
  ],
  programs: ["p", "q", "r"].map((id) => ({ id, capacity: 2, ranking: tied, ...(id === "p" && p) })),
  groups,
});
const reserves = (seats, more = {}) => ({ reserves: { order: "open-first", seats, ...more } });
const group = (id, programs, ranking?) => ({ id, capacity: 1, programs: [...programs], ranking });

test.each([
  [{ a: { traits: "rural" } }, 'applicants[0] ("a"), traits: expected a list'],
  [{ a: { traits: [""] } }, 'applicants[0] ("a"), traits: expected some text'],
  [
    { p: reserves({ x: 2, y: 1 }) },
    '("p"), reserves: 3 reserved seats cannot fit in a capacity of 2',
  ],
  [{ p: reserves({ x: 0.5 }) }, '("p"), reserves, seats for "x": expected a whole number'],
  [{ p: reserves([1]) }, '("p"), reserves, seats: expected seats by trait'],
  [
    { p: reserves({ x: 1 }, { order: undefined }) },
    '("p"), reserves, order: expected "reserved-first" or',
  ],
  [
    { p: reserves({ x: 1 }, { unfilled: "shut" }) },
    '("p"), reserves, unfilled: expected "open" or',
  ],
  [{ p: { lastTie: "all" } }, '("p"), lastTie: expected "lottery" or "admit" or "reject"'],
  [{ p: { minimum: 3 } }, '("p"), minimum: 3 is above the capacity of 2'],
  [{ p: { minimum: -1 } }, '("p"), minimum: expected a whole number'],
  [
    { p: { ...reserves({ x: 1 }), lastTie: "admit" } },
    '("p"): it has reserved seats and lastTie "admit"',
  ],
  [
    { p: reserves({ x: 1 }), groups: [group("g", "p")] },
    'reserved seats and a shared limit in the group "g"',
  ],
  [
    { groups: [group("g", "pq"), group("h", "qr")] },
    'groups[1] ("h"): it overlaps groups[0] ("g"). Both have program "q"',
  ],
  [
    { groups: [group("all", "pqr"), group("g", "pq"), group("h", "rq")] },
    '("h"): it overlaps groups[1] ("g")',
  ],
  [{ groups: [group("g", "p"), group("g", "q")] }, 'groups[1]: the id "g" is repeated'],
  [{ groups: [group("g", "pz")] }, '("g"), programs: unknown program "z"'],
  [{ groups: [group("g", "pp")] }, '("g"), programs: program "p" is listed twice'],
  [{ groups: [group("g", "p", [["z"]])] }, '("g"), tier 1: unknown applicant "z"'],
  [
    { groups: [group("g", "p", [["a"]])] },
    '("p"), ranking: applicant "b" is missing from the ranking of groups[0]',
  ],
  [
    { groups: [group("g", "pq"), group("h", "p", [["a"]])] },
    '"b" is missing from the ranking of groups[1]',
  ],
  [
    { groups: [group("g", "p", strict)] },
    '("p"), ranking: "a" is tied with "b", but groups[0] ("g") orders',
  ],
  [
    { p: { ranking: strict }, groups: [group("g", "p")] },
    '"a" is above "b", but groups[0] ("g") has no ranking',
  ],
  [
    { p: { ranking: [] }, groups: [group("g", "pq", tied), group("h", "p", strict)] },
    '("h"), ranking: "a" is above "b"',
  ],
])("a bad rule is refused with its place (%#)", (parts, message) => {
  expect(() => indexMarket(marketWith(parts))).toThrow(message);
});

test("rules that ask for nothing leave a market plain", () => {
  const p = { ...reserves({ x: 0 }), lastTie: "lottery", minimum: 0 };
  expect(featuresOf(indexMarket(marketWith({ a: { traits: [] }, p })))).toEqual([]);
  const grouped = marketWith({ p, groups: [group("g", "p")] });
  expect(featuresOf(indexMarket(grouped))).toEqual(["groups"]);
});

test("a reserved trait that nobody has is a warning", () => {
  const market = marketWith({ a: { traits: ["rural"] }, p: reserves({ rural: 1, Rural: 1 }) });
  expect(findWarnings(indexMarket(market))).toContain(
    'Seats are reserved for 1 trait that nobody has: "Rural".',
  );
});
