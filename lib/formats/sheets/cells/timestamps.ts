const TIMESTAMP =
  /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ T,]+(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?\s*([ap]\.? ?m\.?)?\s*(?:[a-z]{1,5})?(?:([+-])(\d\d?):?(\d\d)?)?)?$/i;

export function hasDateAndTime(cell: string): boolean {
  return TIMESTAMP.exec(cell)?.[4] !== undefined;
}

/** In milliseconds, or NaN. `dayFirst` says what 1/2/27 means. */
export function parseTimestamp(cell: string, dayFirst: boolean): number {
  // A spreadsheet may leave its own count of days, or write the month's name.
  if (/^\d{5}([.,]\d+)?$/.test(cell)) return (Number(cell.replace(",", ".")) - 25_569) * 86_400_000;
  if (/^(\w+,? )?(\d\d?[ -][a-z]{3,}|[a-z]{3,} \d\d?,?)[ -]\d{4}\b/i.test(cell))
    return Date.parse(cell);
  const [, a, b, c, hour, minute, second, half, sign, zoneHours, zoneMinutes] =
    TIMESTAMP.exec(cell) ?? [];
  const date = a?.length === 4 ? [a, b, c] : dayFirst ? [c, b, a] : [c, a, b];
  const [year, month, day] = date.map(Number);
  if (!(month <= 12 && day <= 31)) return NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour ?? 0);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes ?? 0));
  const minutes = Number(minute ?? 0) - zone;
  return Date.UTC(year, month - 1, day, hours, minutes) + Number(second ?? 0) * 1000;
}
