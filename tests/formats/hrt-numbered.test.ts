import fc from "fast-check";
import { expect, test } from "vitest";
import { HrtLines } from "@/lib/formats/hrt/lines";
import { readNumberedLists, skipNumbering } from "@/lib/formats/hrt/numbered";
import { IdTable } from "@/lib/formats/id-table";
import { countFrom } from "@/lib/matching/numbered-side";
import { ListsBuilder } from "@/lib/matching/lists-builder";

const linesOf = (text: string) => new HrtLines(Buffer.from(text));

function readGenerally(lines: HrtLines, ids: string[]) {
  const lists = new ListsBuilder(ids.length);
  try {
    for (let line = 0; line < lines.count; line++) {
      lines.skipWord(line);
      lines.readList(line, new IdTable(ids), "program", lists);
    }
    return lists.finish();
  } catch {
    return undefined;
  }
}

test.each([0, 1])("ids from %i are accepted and refused as by the general reader", (first) => {
  const ids = countFrom(first, 30);
  const piece = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...ids).map((id) => `${id} `) },
    { weight: 4, arbitrary: fc.constantFrom("(1 2)", "( 3 )", "()", "\t", "4(5)6 ") },
    { weight: 1, arbitrary: fc.constantFrom("(", ")", "0", "7", "x", ":", "é", "99999999999") },
  );
  const bodies = fc.array(fc.array(piece, { maxLength: 5 }), { minLength: 1, maxLength: 3 });
  let accepted = 0;
  for (const sample of fc.sample(bodies, { seed: 1, numRuns: 3000 })) {
    const text = sample.map((pieces, line) => `${first + line} ${pieces.join("")}`).join("\r\n");
    const spans = linesOf(text).spans(0, sample.length);
    expect(skipNumbering(spans, first)).toBe(true);
    const lists = readNumberedLists(spans, first, ids.length);
    expect(lists, text).toEqual(readGenerally(linesOf(text), ids));
    if (lists) accepted++;
  }
  expect(accepted).toBeGreaterThan(1000);
});

test.each(["1\n3", "1\n02", "1\n2x", "2\n1", "0\n1"])("%j is not numbered from 1", (text) => {
  expect(skipNumbering(linesOf(text).spans(0, 2), 1)).toBe(false);
});
