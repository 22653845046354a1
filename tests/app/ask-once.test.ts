import { expect, test } from "vitest";
import { askOnce } from "@/app/_server/ask-once";

test("questions share an answer when they are equal, whatever their JSON", () => {
  const answers = [];
  const questions = [
    { cycleId: "c", page: 1 },
    { page: 1, cycleId: "c" },
    { ids: new Set(["a"]) },
    { ids: new Set(["b"]) },
    { after: 1n },
    { after: NaN },
    { after: null },
  ];
  const given = questions.map((question, index) => askOnce(answers, question, () => index));
  expect(given).toEqual([0, 0, 2, 3, 4, 5, 6]);
});
