import { expect, test } from "vitest";
import { parseJson } from "@/lib/formats/parse-json";

const decoy = "1, 2, 3, 4, oops, 5, 6, 7, 8";

test.each([
  ["nothing", "", 1, 1],
  ["a bare word", "undefined", 1, 1],
  ["a short text", "[1,\n]", 2, 1],
  ["a fault near the start", '[x, "and a good deal more after it"]', 1, 2],
  ["a fault near the end", '{"applicants": [],\r\n"programs": [1,]}', 2, 16],
  ["a text cut short", '{"applicants":\n[', 2, 2],
  ["a missing comma", '{"a": 1\n "b": 2}', 2, 2],
  ["a fault whose text also stands in strings", `["${decoy}",\n${decoy},\n"${decoy}"]`, 2, 13],
])("the syntax error in %s has a line and a column", (_name, text, line, column) => {
  expect(() => parseJson(text)).toThrow(`line ${line}, column ${column}: not valid JSON`);
});
