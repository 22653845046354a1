import { expect, test } from "vitest";
import { readAnswers } from "@/lib/formats/read-answers";
import { readResult } from "@/lib/formats/read-result";
import { readChanges } from "@/lib/formats/read-wave";
import { resultCsvPieces, resultJsonPieces } from "@/lib/formats/write-result";
import { writeWorkbook } from "@/lib/formats/workbook/write-workbook";
import { indexMarket } from "@/lib/matching/index-market";
import { idFinderFor, placementOf } from "@/lib/matching/refill/id-finder";
import { refill } from "@/lib/matching/refill/refill";
import { solve } from "@/lib/matching/solve";
import { ruledMarket, seeds } from "../support/ruled-markets";

const file = (text: string, encoding = "utf8") => ({
  name: "file",
  bytes: Buffer.from(text, encoding),
});
const market = indexMarket({
  applicants: ["José", "12"].map((id) => ({ id, ranking: [["p"]] })),
  programs: [{ id: "p", capacity: 1, ranking: [["José", "12"]] }],
});
const answers = [
  { applicant: "José", answer: "accept" },
  { applicant: "12", answer: "decline" },
];

test.each([
  file("applicant,answer\nJosé,accept\n12,decline\n"),
  file(
    "\uFEFFReplies so far\r\n\r\nResponse;Student ID;Note\r\n Accepted ;José;\r\nDECLINE;12.0;x\r\n;José;\r\n",
  ),
  file("\uFEFFapplicant\tanswer\nJosé\taccept\n12\tdecline\n", "utf16le"),
  file("applicant,answer\nJosé,accept\n12,declined\n", "latin1"),
])("answers are read as people save them (%#)", async (saved) => {
  expect(await readAnswers(saved, market)).toEqual(answers);
});

test("answers are read from a workbook", async () => {
  const bytes = await writeWorkbook([
    {
      name: "Sheet1",
      columns: ["applicant", "answer"],
      rows: [
        ["José", "accept"],
        [12, "decline"],
      ],
    },
  ]);
  expect(await readAnswers({ name: "a.xlsx", bytes }, market)).toEqual(answers);
});

test.each([
  ["applicant,answer\n12,yes\n", 'row 2: expected accept, wait or decline, but found "yes"'],
  ["applicant,answer\n13,wait\n", 'row 2: unknown applicant "13"'],
  ["applicant,answer\n12,wait\n12,accept\n", 'row 3: "12" answers accept, but wait in row 2'],
  ["applicant,program,answer\n12,q,accept\n", 'row 2: unknown program "q"'],
  ["12,accept\n", 'expected the headings "applicant" and "answer"'],
])("a doubtful answer is refused with its row (%#)", async (text, message) => {
  await expect(readAnswers(file(text), market)).rejects.toThrow(message);
});

test("a misspelt change is refused", () => {
  expect(() => readChanges(file('{"addSeats": []}'))).toThrow('"addSeats" is none of');
  expect(() => readChanges(file('{"addedSeats": [{"program": "p"}]}'))).toThrow(
    "changes.addedSeats[0].seats: expected",
  );
});

test("a wave read back from JSON or CSV carries all that the next one needs", async () => {
  for (const seed of seeds(60)) {
    const ruled = indexMarket(ruledMarket(seed, "mixed", { applicants: 12, programs: 5 }));
    const first = await solve(ruled, { seed: "s" });
    const [one, two, three] = first.assignments.filter(({ program }) => program);
    if (!three) continue;
    const wave = refill(ruled, first, {
      answers: [
        { ...one, answer: "decline" },
        { ...two, answer: "accept" },
      ],
      released: seed % 2 ? [three] : [],
    });
    const placement = placementOf(ruled, wave.assignments, idFinderFor(ruled));
    for (const pieces of [resultJsonPieces(wave), resultCsvPieces(ruled, placement, wave)]) {
      const read = readResult(file([...pieces].join("")));
      expect([read.assignments, read.wave, read.closed]).toEqual([
        wave.assignments,
        wave.wave,
        wave.closed ?? [],
      ]);
    }
  }
});
