import { joinNames } from "@/lib/core/names";
import { countOf } from "@/lib/matching/counts";

export { countOf };

export function formatNumber(value: number): string {
  return value.toLocaleString("en");
}

/** Rounds down, so that nobody counts on time that they do not have. */
export function describeTimeLeft(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  const hours = Math.floor(minutes / 60);
  if (milliseconds <= 0) return "Time is up.";
  if (minutes === 0) return "Under a minute left.";
  if (hours < 2) return `${countOf(minutes, "minute")} left.`;
  if (hours < 48) return `${hours} hours left.`;
  const rest = hours % 24 === 0 ? "" : ` ${countOf(hours % 24, "hour")}`;
  return `${Math.floor(hours / 24)} days${rest} left.`;
}

/** "Ana, Ben and 3 more". */
export function nameSome(names: readonly string[], most = 12): string {
  const more = names.length > most ? ` and ${formatNumber(names.length - most)} more` : "";
  return joinNames(names.slice(0, most)) + more;
}
