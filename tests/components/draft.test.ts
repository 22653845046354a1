import { isDeepStrictEqual } from "node:util";
import { UnrecognizedActionError } from "next/dist/client/components/unrecognized-action-error";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Draft } from "@/components/tier-editor/draft";
import type { ListServer, Unsent } from "@/components/tier-editor/draft-state";
import { rankingOf, type ListState } from "@/lib/market/rankings/list-state";

const tiersOf = (ids: string) => [...ids].map((id) => ({ name: "", members: [id] }));

/** Keeps one list in memory by the rules of the real server. */
function makeServer() {
  const server = {
    list: { tiers: [], revision: 0, savedAt: null, savedBy: null, submitted: null } as ListState,
    losesAnswers: false,
    save: vi.fn<ListServer["save"]>(async ({ tiers, revision }) => {
      if (revision === server.list.revision)
        server.list = { ...server.list, tiers, revision: revision + 1 };
      await new Promise((resume) => setTimeout(resume, 100));
      if (server.losesAnswers) throw new TypeError("Failed to fetch");
      return {
        status: isDeepStrictEqual(tiers, server.list.tiers) ? "ok" : "conflict",
        list: server.list,
      };
    }),
    submit: vi.fn<ListServer["submit"]>(async ({ revision }) => {
      if (revision !== server.list.revision) return { status: "conflict", list: server.list };
      server.list = {
        ...server.list,
        submitted: { ranking: rankingOf(server.list.tiers), at: "2030-01-01", by: "Ana" },
      };
      return { status: "ok", list: server.list };
    }),
  };
  return server;
}

let server: ReturnType<typeof makeServer>;
let draft: Draft;
let kept: Unsent | null;

const keep = (unsent: Unsent | null) => (kept = structuredClone(unsent)) !== null;
const BUSY = { status: "refused", error: "Busy", retry: true } as const;

/** Leaves the page and opens it again. */
function reopen() {
  draft.attend(false);
  vi.clearAllTimers();
  draft = new Draft(server.list, server, keep);
  draft.recover(kept!);
}

beforeEach(() => {
  vi.useFakeTimers();
  server = makeServer();
  draft = new Draft(server.list, server, keep);
});
afterEach(() => vi.useRealTimers());

it("saves a burst of edits once, and then what was edited meanwhile", async () => {
  draft.edit(tiersOf("a"));
  draft.edit(tiersOf("ab"));
  await vi.advanceTimersToNextTimerAsync();
  draft.edit(tiersOf("abc"));
  await vi.runAllTimersAsync();
  expect(server.list).toMatchObject({ tiers: tiersOf("abc"), revision: 2 });
  expect(draft.getState().unsaved).toBe(false);
});

it("undoes grouped edits as one, and redoes them", () => {
  draft.edit(tiersOf("a"));
  draft.edit(tiersOf("ab"), "name");
  draft.edit(tiersOf("abc"), "name");
  draft.undo();
  expect(draft.getState().tiers).toEqual(tiersOf("a"));
  draft.redo();
  expect(draft.getState().tiers).toEqual(tiersOf("abc"));
});

it("does not take its own unanswered save for someone else's", async () => {
  server.losesAnswers = true;
  draft.edit(tiersOf("a"));
  await vi.advanceTimersByTimeAsync(1000);
  expect(draft.getState().trouble).toEqual({ kind: "offline" });
  draft.edit(tiersOf("ab"));
  await vi.advanceTimersByTimeAsync(1000);
  server.losesAnswers = false;
  await vi.runAllTimersAsync();
  expect(draft.getState()).toMatchObject({ trouble: null, unsaved: false });
  expect(server.list.tiers).toEqual(tiersOf("ab"));
});

it.each([
  ["theirs", "x", "a"],
  ["mine", "a", "x"],
] as const)(
  "waits on a conflict, then keeps %s with the other one undo away",
  async (choice, kept, other) => {
    server.list = { ...server.list, tiers: tiersOf("x"), revision: 1 };
    draft.edit(tiersOf("a"));
    await vi.runAllTimersAsync();
    expect(await draft.submit()).toMatch(/nothing was submitted/);
    expect(server.list.tiers).toEqual(tiersOf("x"));
    draft.resolveConflict(choice);
    await vi.runAllTimersAsync();
    expect(server.list.tiers).toEqual(tiersOf(kept));
    draft.undo();
    expect(draft.getState().tiers).toEqual(tiersOf(other));
  },
);

it("saves before it submits", async () => {
  draft.edit(tiersOf("ab"));
  const submitting = draft.submit();
  await vi.runAllTimersAsync();
  expect(await submitting).toBeNull();
  expect(draft.getState().stored.submitted?.ranking).toEqual([["a"], ["b"]]);
});

it("shows a refusal, and does not retry it unasked", async () => {
  server.save.mockResolvedValue({ status: "refused", error: "The cycle is closed." });
  draft.edit(tiersOf("a"));
  await vi.runAllTimersAsync();
  expect(draft.getState()).toMatchObject({
    unsaved: true,
    trouble: { error: "The cycle is closed." },
  });
  expect(server.save).toHaveBeenCalledOnce();
});

it("takes a fresher copy from the page only when nothing is unsaved", () => {
  draft.receive({ ...server.list, tiers: tiersOf("x"), revision: 1 });
  expect(draft.getState().tiers).toEqual(tiersOf("x"));
  draft.edit(tiersOf("a"));
  draft.receive({ ...server.list, tiers: tiersOf("y"), revision: 2 });
  expect(draft.getState().tiers).toEqual(tiersOf("a"));
});

it("saves and submits once the server is no longer busy", async () => {
  server.save.mockResolvedValueOnce(BUSY);
  server.submit.mockResolvedValueOnce(BUSY);
  draft.edit(tiersOf("a"));
  await vi.advanceTimersByTimeAsync(1000);
  expect(draft.getState().trouble).toEqual({ kind: "busy" });
  await vi.runAllTimersAsync();
  expect(server.list.tiers).toEqual(tiersOf("a"));
  const submitting = draft.submit();
  await vi.runAllTimersAsync();
  expect(await submitting).toBeNull();
});

it("stops trying after an upgrade, and carries on after a reload", async () => {
  server.save.mockRejectedValueOnce(new UnrecognizedActionError("Not found"));
  draft.edit(tiersOf("a"));
  await vi.runAllTimersAsync();
  draft.edit(tiersOf("ab"));
  await vi.runAllTimersAsync();
  expect(draft.getState()).toMatchObject({ trouble: { kind: "outdated" }, isKept: true });
  expect(server.save).toHaveBeenCalledOnce();
  reopen();
  await vi.runAllTimersAsync();
  expect([server.list.tiers, kept]).toEqual([tiersOf("ab"), null]);
});

it("knows its own unanswered save on the next visit", async () => {
  server.losesAnswers = true;
  draft.edit(tiersOf("a"));
  await vi.advanceTimersByTimeAsync(1000);
  draft.edit(tiersOf("ab"));
  server.losesAnswers = false;
  reopen();
  await vi.runAllTimersAsync();
  expect(server.list.tiers).toEqual(tiersOf("ab"));
});

it("does not put recovered edits over a version that was saved since", async () => {
  draft.edit(tiersOf("a"));
  server.list = { ...server.list, tiers: tiersOf("x"), revision: 1 };
  reopen();
  await vi.runAllTimersAsync();
  expect(draft.getState()).toMatchObject({ tiers: tiersOf("a"), trouble: { kind: "conflict" } });
  expect(server.list.tiers).toEqual(tiersOf("x"));
  draft.resolveConflict("theirs");
  expect(kept).toBeNull();
});

it("stops trying once it has left the page", async () => {
  server.save.mockResolvedValue(BUSY);
  draft.edit(tiersOf("a"));
  draft.attend(false);
  await vi.runAllTimersAsync();
  expect(server.save).toHaveBeenCalledOnce();
  expect(kept!.tiers).toEqual(tiersOf("a"));
});
