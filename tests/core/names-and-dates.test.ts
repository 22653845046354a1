import { expect, test, vi } from "vitest";
import { sayIn } from "@/lib/core/cycles/say";
import { spellDate } from "@/lib/core/cycles/spell-date";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import { joinNames, programName } from "@/lib/core/names";
import { valueInWords } from "@/lib/office/audit/changes-in-words";

const ISO = "2027-01-01T02:05:00.000Z";

test("a program is named with its institution, once", () => {
  expect(programName({ name: "Law", institution: "Ashgrove" })).toBe("Law, Ashgrove");
  expect(programName({ name: "Ashgrove", institution: { name: "Ashgrove" } })).toBe("Ashgrove");
});

test("a right-to-left name is kept apart from the number after it", () => {
  const say = sayIn({ kind: "residency", applicantTies: true, programTies: true });
  expect(joinNames(["חיפה", "", "3 seats"], " · ")).toBe("\u2068חיפה\u2069 · 3 seats");
  expect(say`${"ليلى"}: ${2} programs`).toBe("\u2068ليلى\u2069: 2 programs");
});

test("pages, mail and the log spell a time alike", () => {
  vi.stubEnv("TZ", "America/St_Johns");
  // As the result page runs it.
  const alone = new Function(`return ${spellDate}`)();
  expect(["full", "short", "date", "time"].map((format) => alone(ISO, format))).toEqual([
    "Thursday 31 December 2026, 22:35\u00a0(UTC−03:30)",
    "31 December 2026, 22:35\u00a0(UTC−03:30)",
    "31 December 2026",
    "22:35\u00a0(UTC−03:30)",
  ]);
  vi.unstubAllEnvs();
  expect(spellTime(new Date(ISO), "America/St_Johns")).toBe(
    "Thursday 31 December 2026, 22:35 (America/St Johns, UTC−03:30)",
  );
  expect(valueInWords(ISO)).toBe("Friday 1 January 2027, 02:05 (UTC)");
});
