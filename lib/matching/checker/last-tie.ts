import type { LastTie } from "../market";
import { type Claims, lastTierOf, overCapacity, type Ruling } from "./claims";

export const judgeByLastTie: Record<LastTie, (claims: Claims, capacity: number) => Ruling> = {
  /** Nobody waits for a free seat, or behind someone worse. */
  lottery({ holders, waiting }, capacity) {
    const last = lastTierOf(holders);
    return {
      fault: overCapacity(holders.length, capacity),
      blocking: waiting.filter(({ tier }) => holders.length < capacity || tier < last),
    };
  },

  /** Over capacity only by the last tier. Whoever waits is below every holder, with no seat free. */
  admit({ holders, waiting }, capacity) {
    const last = lastTierOf(holders);
    const ahead = holders.filter(({ tier }) => tier < last).length;
    const excess = overCapacity(holders.length, capacity);
    return {
      fault:
        excess && ahead >= capacity ? `${excess} by more than a tie at the last seat` : undefined,
      blocking: waiting.filter(({ tier }) => holders.length < capacity || tier <= last),
    };
  },

  /** Whoever waits is below every holder, and the best waiting tier would not fit. */
  reject({ holders, waiting }, capacity) {
    const last = lastTierOf(holders);
    const next = waiting.filter(({ tier }) => tier === waiting[0].tier);
    const wouldFit = holders.length + next.length <= capacity;
    return {
      fault: overCapacity(holders.length, capacity),
      blocking: waiting.filter(
        ({ tier }) => tier <= last || (wouldFit && tier === waiting[0].tier),
      ),
    };
  },
};
