import { expect, test } from "vitest";
import { parseHrtMarket } from "@/lib/formats/hrt/parse-hrt-market";
import { parseJsonMarket } from "@/lib/formats/parse-json-market";
import { isPlainUtf8 } from "@/lib/formats/utf8";
import { writeMarket } from "@/lib/formats/write-market";
import { toMarket } from "@/lib/matching/indexed-market";
import { smallMarket } from "../support/small-markets";

const SIZES = [1, 3, 7, 19, 50, 101];

test("markets are read alike wherever a window ends", () => {
  for (let seed = 0; seed < 25; seed++) {
    const market = smallMarket(seed);
    const [hrt, json] = [writeMarket(market, "hrt"), writeMarket(market, "json")];
    for (const size of SIZES) {
      for (const text of [hrt, hrt.replaceAll("\n", "\r\n"), hrt.replaceAll("\n", "\r").trim()])
        expect(toMarket(parseHrtMarket(Buffer.from(text), undefined, size))).toEqual(market);
      for (const text of [json, JSON.stringify(market, null, 2)])
        expect(toMarket(parseJsonMarket(Buffer.from(text), undefined, size))).toEqual(market);
    }
  }
});

test.each(SIZES)("ids with escapes and spaces survive windows of %i bytes", (size) => {
  const ids = ['a "ranking": [', "b\\", "Zoë !", "\u0001"];
  const market = {
    applicants: ids.map((id) => ({ id, ranking: [["ranking"]] })),
    programs: [{ id: "ranking", capacity: 1, ranking: [ids.slice(0, 2), ids.slice(2)] }],
  };
  const bytes = Buffer.from(JSON.stringify(market));
  expect(toMarket(parseJsonMarket(bytes, undefined, size))).toEqual(market);
});

test("a digit after a ranking does not turn it into another's", () => {
  const others = Array.from({ length: 12 }, (_, at) => `{"id":"${at}","ranking":[["p"]]}`);
  const text = `{"applicants":[{"id":"a","ranking":[]2},${others}],"programs":[{"id":"p","capacity":1,"ranking":[]}]}`;
  expect(() => parseJsonMarket(Buffer.from(text))).toThrow("not valid JSON");
});

test("UTF-8 is told from other text across windows", () => {
  for (const lead of ["", "a", "ab", "abc"]) {
    const bytes = Buffer.from(lead + "😀".repeat(100_000));
    expect(isPlainUtf8(bytes)).toBe(true);
    expect(isPlainUtf8(bytes.fill(0x41, 300_003, 300_004))).toBe(false);
  }
});
