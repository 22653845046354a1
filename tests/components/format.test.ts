import { expect, it } from "vitest";
import { describeTimeLeft } from "@/components/ui/format";

it.each([
  [0, "Time is up."],
  [0.9, "Under a minute left."],
  [1.9, "1 minute left."],
  [119, "119 minutes left."],
  [48 * 60 - 1, "47 hours left."],
  [49 * 60 - 1, "2 days left."],
  [7 * 24 * 60 - 1, "6 days 23 hours left."],
])("never overstates %d minutes", (minutes, text) => {
  expect(describeTimeLeft(minutes * 60_000)).toBe(text);
});
