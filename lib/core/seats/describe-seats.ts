// Pages import this file, so it must not reach the database.

import { countOf } from "@/lib/matching/counts";
import type { LastTie, ReserveOrder } from "@/lib/matching/market";
import type { Say } from "../cycles/say";
import { seatsOf, traitFor, type ReserveRule, type Trait } from "./reserves";
import type { SeatRules } from "./seat-rules";

interface Option {
  label: string;
  explanation: string;
}

export const ORDERS: Record<ReserveOrder, Option> = {
  "reserved-first": {
    label: "Reserved seats first",
    explanation: "A guaranteed minimum: whoever would have had a seat anyway counts towards it.",
  },
  "open-first": {
    label: "Open seats first",
    explanation: "Reserved seats come on top of what their group wins by rank.",
  },
};

export const UNFILLED: Record<ReserveRule["unfilled"], Option> = {
  open: {
    label: "Go to the best of the rest",
    explanation: "Any left over are opened.",
  },
  empty: { label: "Stay empty", explanation: "Any left over stay empty." },
};

export const LAST_TIES: Record<LastTie, Option> = {
  lottery: { label: "Lottery", explanation: "The lottery settles a tie at the last seat." },
  admit: {
    label: "Admit all",
    explanation: "All who tie at the last seat get in, even beyond the number of seats.",
  },
  reject: {
    label: "Reject all",
    explanation: "If those who tie at the last seat do not all fit, none of them gets in.",
  },
};

export const NEEDS_LOTTERY = "Reserved seats need the lottery to settle a tie at the last seat.";

export const NO_TRAITS =
  "First add a field under Selection that says who qualifies: a yes or no, or a choice, that applicants see.";

/** With a `capacity`, a percentage also says what it comes to. */
export function describeQuotas(
  { quotas }: ReserveRule,
  traits: readonly Trait[],
  capacity?: number,
): string[] {
  return quotas.map((quota) => {
    const seats = countOf(seatsOf(quota, capacity ?? 0), "seat");
    const rounded = ((capacity ?? 0) * (quota.percent ?? 0)) % 100 === 0 ? "" : ", rounded";
    const share =
      capacity === undefined
        ? `${quota.percent}% of seats`
        : `${seats} (${quota.percent}%${rounded})`;
    const label = traitFor(quota, traits)?.label ?? quota.field;
    return `${quota.percent === undefined ? seats : share} for “${label}”`;
  });
}

export function describeReserves(...given: Parameters<typeof describeQuotas>): string | undefined {
  const [{ order, unfilled, quotas }] = given;
  if (!order || quotas.length === 0) return undefined;
  const when = order === "open-first" ? "after" : "before";
  return `Reserved: ${describeQuotas(...given).join(", ")}, filled ${when} the open seats. ${UNFILLED[unfilled].explanation}`;
}

export function describeLimit(name: string, capacity: number, say: Say): string {
  return `${name} takes at most ${countOf(capacity, say("applicant"))} in all`;
}

/** A sentence or two for each rule that a program has. Traits are named, but never who has them. */
export function describeSeats(
  program: SeatRules & { capacity: number; limits: readonly { name: string; capacity: number }[] },
  traits: readonly Trait[],
  say: Say,
): string[] {
  const { reserves, lastTie, minimum, capacity, limits } = program;
  return [
    describeReserves(reserves, traits, capacity),
    ...limits.map((limit) => `${describeLimit(limit.name, limit.capacity, say)}.`),
    lastTie !== "lottery" && LAST_TIES[lastTie].explanation,
    minimum > 1 && `It runs only with at least ${countOf(minimum, say("applicant"))}.`,
  ].flatMap((sentence) => sentence || []);
}
