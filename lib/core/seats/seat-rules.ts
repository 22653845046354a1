// Forms import this file, so it must not reach the database.

import { z } from "zod";
import { lastTies, type LastTie } from "@/lib/matching/market";
import { checkbox, optionalText, requiredText, wholeNumber } from "@/lib/platform/fields";
import { NO_RESERVES, reserveRule, type ReserveRule } from "./reserves";

/** How a program's seats are given, beyond their number. */
export interface SeatRules {
  reserves: ReserveRule;
  lastTie: LastTie;
  minimum: number;
}

interface Stored {
  reserves: unknown;
  lastTie: string | null;
}

/** A program's own rules, and for the rest its cycle's. */
export function seatRulesOf(program: Stored & { minimum: number }, cycle: Stored): SeatRules {
  return {
    reserves: (program.reserves ?? cycle.reserves ?? NO_RESERVES) as ReserveRule,
    lastTie: (program.lastTie ?? cycle.lastTie) as LastTie,
    minimum: program.minimum,
  };
}

const lastTie = z.enum(lastTies, "Choose one of the options.");
const seats = wholeNumber(0, 1_000_000);

/** What is left out stays as it is. */
export const seatRuleChanges = z.strictObject({
  default: z
    .strictObject({ reserves: reserveRule.optional(), lastTie: lastTie.optional() })
    .optional(),
  programs: z
    .array(
      z.strictObject({
        id: requiredText(1000),
        reserves: reserveRule.nullable().optional().describe("null for the cycle's."),
        lastTie: lastTie.nullable().optional().describe("null for the cycle's."),
        minimum: seats.optional(),
      }),
    )
    .max(20_000)
    .optional(),
  institutions: z
    .array(
      z.strictObject({
        name: requiredText(1000),
        capacity: seats.nullable().optional().describe("Over all its programs. null for no limit."),
        oneList: z.boolean().optional().describe("Always so with a limit."),
      }),
    )
    .max(20_000)
    .optional(),
  removeGroups: z.array(requiredText(1000)).max(20_000).optional(),
  reason: optionalText(300).optional().describe("Needed in an open cycle. Participants read it."),
  setAsideLists: checkbox.describe("Needed where one list takes the place of submitted ones."),
});
export type SeatRuleChanges = Partial<z.infer<typeof seatRuleChanges>>;
