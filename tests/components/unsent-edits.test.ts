import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { findUnsent, keeperOf } from "@/components/tier-editor/unsent-edits";
import { DAY } from "@/lib/core/durations";
import { shelfOf } from "@/lib/market/rankings/shelf";

const shelf = (id: string, listId = "list") => shelfOf({ id }, listId);
const edits = (name: string) => ({
  revision: 3,
  tiers: [{ name, members: [] }],
  unconfirmed: null,
});

let items: Record<string, string>;

beforeEach(() => {
  vi.useFakeTimers();
  items = Object.create({
    getItem: (name: string) => items[name],
    setItem: (name: string, text: string) => void (items[name] = text),
    removeItem: (name: string) => delete items[name],
  });
  vi.stubGlobal("localStorage", items);
});
afterEach(() => vi.useRealTimers());

it("seals edits for one person and one list", () => {
  expect(keeperOf(shelf("ana"), "/")(edits("Secret"))).toBe(true);
  expect(JSON.stringify(items)).not.toMatch(/Secret|536563726574/);
  expect([findUnsent(shelf("ben")), findUnsent(shelf("ana", "other"))]).toEqual([null, null]);
  expect(findUnsent(shelf("ana"))!.unsent).toEqual(edits("Secret"));
  expect(findUnsent({ ...shelf("ana"), key: shelf("ben").key })).toBeNull();
});

it("keeps each tab's edits apart, for 30 days", () => {
  const [first, second] = [1, 2].map(() => keeperOf(shelf("ana"), "/"));
  first(edits("First"));
  vi.advanceTimersByTime(DAY);
  second(edits("Second"));
  expect(findUnsent(shelf("ana"))!.unsent).toEqual(edits("Second"));
  second(null);
  expect(findUnsent(shelf("ana"))!.unsent).toEqual(edits("First"));
  vi.advanceTimersByTime(29 * DAY);
  findUnsent(shelf("ben"));
  expect(Object.keys(items)).toEqual([]);
});

it("says so when storage is blocked, and still keeps edits within the tab", () => {
  vi.stubGlobal("localStorage", undefined);
  expect(keeperOf(shelf("cy"), "/")(edits("Mine"))).toBe(false);
  expect(findUnsent(shelf("cy"))!.unsent).toEqual(edits("Mine"));
});
