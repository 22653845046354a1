import { countOf } from "./counts";
import type { IndexedMarket } from "./indexed-market";
import { lastTies, type LastTie } from "./market";
import { MarketError, quote } from "./market-error";

/** Gives `rule` to the programs that name none, unless they have reserved seats or a group. */
export function withLastTie(
  market: IndexedMarket,
  rule: LastTie | undefined,
  onWarning?: (warning: string) => void,
): IndexedMarket {
  if (rule === undefined || rule === "lottery") return market;
  if (!lastTies.includes(rule)) {
    throw new MarketError(
      `The lastTie must be one of ${lastTies.join(", ")}, but is ${quote(rule)}.`,
    );
  }
  const lastTie = new Map(market.lastTie);
  let exempt = 0;
  for (const program of market.capacity.keys()) {
    if (lastTie.has(program)) continue;
    if (market.reserves.has(program) || market.groupOf.has(program)) exempt++;
    else lastTie.set(program, rule);
  }
  if (exempt > 0) {
    onWarning?.(
      `The last-tie rule "${rule}" does not apply to ${countOf(exempt, "program")} with reserved seats or a group, where the lottery breaks ties.`,
    );
  }
  return { ...market, lastTie };
}

/** An application that is withdrawn could otherwise shut a whole tier out of seats that stay free. */
export function findTieThatRejectRefuses(market: IndexedMarket): string | undefined {
  const rejecting = [...market.lastTie].find(([, rule]) => rule === "reject");
  if (!rejecting) return undefined;
  const { ids, start, tier } = market.applicants;
  const tied = ids.find(
    (_, at) =>
      start[at + 1] > start[at] && tier[start[at + 1] - 1] !== start[at + 1] - start[at] - 1,
  );
  if (tied === undefined) return undefined;
  return `The last-tie rule "reject" of program ${quote(market.programs.ids[rejecting[0]])} needs applicants' lists without ties, but applicant ${quote(tied)} has a tie.`;
}
