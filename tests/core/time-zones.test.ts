import { expect, test } from "vitest";
import { zoneData } from "@/lib/core/cycles/zone-data";
import { zoneChoices } from "@/lib/core/cycles/zone-names";
import { instantOf, spellTime, timeZoneName } from "@/lib/core/cycles/zoned-time";

const winter = new Date("2026-12-20");

test.each([
  ["America/Vancouver", 19],
  ["America/Edmonton", 18],
  ["America/Inuvik", 18],
  ["America/Winnipeg", 17],
  ["America/Havana", 16],
  ["Africa/Casablanca", 12],
  ["Europe/Paris", 11],
])("noon in %s is %i:00 UTC, or else the zone is marked as outdated", (zone, hour) => {
  const isWrong = instantOf("2027-01-15T12:00", zone, "closesAt").getUTCHours() !== hour;
  expect(zoneData().outdatedZones.includes(zone)).toBe(isWrong);
});

test("data grows old by the calendar, whatever changes are known", () => {
  expect(zoneData("2025c", winter).isOld).toBe(true);
  expect(zoneData("2026f", winter)).toMatchObject({ isOld: false, outdatedZones: [] });
  expect(zoneData("2026f", new Date("2027-02-01")).isOld).toBe(false);
  expect(zoneData("2031b", new Date("2032-07-02"))).toMatchObject({ isOld: true });
  expect(zoneData("", winter)).toMatchObject({ release: "unknown", isOld: true });
});

test("the list has today's names, each once, and the server takes them all", () => {
  const zones = zoneChoices("Asia/Calcutta");
  expect(zones.filter((zone) => /Calcutta|Kolkata|Kiev|Kyiv/.test(zone))).toEqual([
    "Asia/Kolkata",
    "Europe/Kyiv",
  ]);
  expect(zones.filter((zone) => !timeZoneName.safeParse(zone).success)).toEqual([]);
});

test("a stored old name still works, and is shown as today's", () => {
  const time = instantOf("2027-01-15T12:00", timeZoneName.parse("Asia/Calcutta"), "closesAt");
  expect(spellTime(time, "Asia/Calcutta")).toBe(
    "Friday 15 January 2027, 12:00 (Asia/Kolkata, UTC+05:30)",
  );
});
