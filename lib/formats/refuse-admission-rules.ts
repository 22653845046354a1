import type { Market } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";

/** What the engine knows, but spreadsheets and cycles have no place for. */
const UNKEPT: Record<string, (market: Market) => boolean> = {
  traits: ({ applicants }) => applicants.some(({ traits }) => traits?.length),
  reserves: ({ programs }) =>
    programs.some(({ reserves }) => Object.values(reserves?.seats ?? {}).some(Boolean)),
  lastTie: ({ programs }) => programs.some(({ lastTie }) => (lastTie ?? "lottery") !== "lottery"),
  minimum: ({ programs }) => programs.some(({ minimum }) => minimum),
  groups: ({ groups }) => Boolean(groups?.length),
};

export function refuseAdmissionRules(market: Market): void {
  const used = Object.keys(UNKEPT).filter((field) => UNKEPT[field](market));
  if (used.length === 0) return;
  throw new MarketError(
    `Spreadsheets and cycles cannot hold ${used.map((field) => `"${field}"`).join(" or ")}. Match this market as JSON, with "tiermatch match".`,
  );
}
