import { expect, test } from "vitest";
import { UserError } from "@/lib/platform/errors";
import { runInThread } from "@/lib/platform/thread";

const SAMPLE = "../tests/platform/sample";

test("a thread reports progress and answers", async () => {
  const steps: number[] = [];
  const onProgress = (step: number) => steps.push(step);
  expect(await runInThread(SAMPLE, "count", { onProgress })).toEqual(new Int32Array([5]));
  expect(steps).toEqual([1, 2]);
});

test("a refusal stays a refusal, and a bug stays a bug", async () => {
  await expect(runInThread(SAMPLE, "refuse")).rejects.toEqual(new UserError("Not that.", "task"));
  await expect(runInThread(SAMPLE, "crash")).rejects.toMatchObject({ name: "RangeError" });
});

test("aborting ends a thread that never yields", async () => {
  const stop = new AbortController();
  const spinning = runInThread(SAMPLE, "spin", {
    signal: stop.signal,
    onProgress: () => stop.abort(),
  });
  await expect(spinning).rejects.toMatchObject({ name: "AbortError" });
});
