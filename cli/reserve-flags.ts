import type { Answers } from "@/lib/formats/sheets/reading";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { printWarning } from "./terminal";

/** `--reserve` and the flags that go with it, if it is given. They apply to any kind of file. */
export function reservingAnswers(answers: Answers): Answers {
  const given = Object.entries(answers).filter(([key]) =>
    /^(reserve:|reserve-order$|unfilled$)/.test(key),
  );
  return given.some(([key]) => key.startsWith("reserve:")) ? Object.fromEntries(given) : {};
}

export async function withReserves(
  market: IndexedMarket,
  reserving: Answers,
): Promise<IndexedMarket> {
  if (Object.keys(reserving).length === 0) return market;
  const { reserveEverywhere } = await import("@/lib/formats/reserve-everywhere");
  return reserveEverywhere(market, reserving, printWarning);
}
