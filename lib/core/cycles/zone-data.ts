/** Releases of the time zone database since Node 20.19's, and the zones whose clocks they changed. */
const CHANGES: Record<string, string[]> = {
  "2025a": ["America/Asuncion"],
  "2025b": ["America/Coyhaique"],
  "2026a": ["Europe/Chisinau", "Europe/Tiraspol"],
  "2026b": ["America/Vancouver", "Canada/Pacific"],
  "2026c": [
    "America/Edmonton",
    "America/Yellowknife",
    "Canada/Mountain",
    "Africa/Casablanca",
    "Africa/El_Aaiun",
  ],
  "2026d": ["America/Inuvik"],
  "2026e": ["America/Winnipeg", "America/Rainy_River", "Canada/Central"],
  "2026f": ["America/Havana", "Cuba"],
};

/** What is amiss with the rules for clocks that are built into this server's Node. */
export interface ZoneData {
  /** Such as "2025c": the year, and a letter that counts its releases. */
  release: string;
  /** Old enough to have missed changes that are not listed here either. */
  isOld: boolean;
  /** Zones whose rules are known to have changed since. */
  outdatedZones: string[];
}

export function zoneData(release = process.versions.tz ?? "", now = new Date()): ZoneData {
  const missed = Object.entries(CHANGES).filter(([later]) => later > release);
  // Each year has several releases, and by July one of them has had time to reach Node.
  const isFresh = now.getTime() < Date.UTC(parseInt(release) + 1, 6);
  return {
    release: release || "unknown",
    isOld: !isFresh,
    outdatedZones: missed.flatMap(([, zones]) => zones),
  };
}
