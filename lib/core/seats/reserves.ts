// Forms import this file, so it must not reach the database.

import { z } from "zod";
import type { Field } from "@/generated/prisma/client";
import { reserveOrders, unfilledRules, type Reserves } from "@/lib/matching/market";
import { seatsForPercentage } from "@/lib/matching/reserve-percentages";
import { YES } from "../fields/field-values";

const WHOLE = "Enter a whole number of seats.";
const SHARE = "Enter a percentage from 0 to 100, with up to four decimals.";

const quota = z
  .strictObject({
    field: z.string().min(1, "Choose whom the seats are for."),
    value: z.string().default(YES).describe("The option of a choice field."),
    seats: z.int(WHOLE).min(0, WHOLE).max(1_000_000, WHOLE).optional(),
    percent: z
      .number(SHARE)
      .min(0, SHARE)
      .max(100, SHARE)
      .refine((share) => Number(share.toFixed(4)) === share, SHARE)
      .optional(),
  })
  .refine(
    ({ seats, percent }) => (seats === undefined) !== (percent === undefined),
    "Give either seats or a percentage.",
  );
export type Quota = z.infer<typeof quota>;

/** Reserved seats as the office gives them. Without quotas, nothing is reserved. */
export const reserveRule = z
  .strictObject({
    quotas: z.array(quota).max(100),
    order: z.enum(reserveOrders).optional().describe("Needed with any quota."),
    unfilled: z.enum(unfilledRules).default("open"),
  })
  .refine(({ quotas, order }) => quotas.length === 0 || order !== undefined, {
    error: "Choose which seats are filled first.",
    path: ["order"],
  });
export type ReserveRule = z.infer<typeof reserveRule>;

export const NO_RESERVES: ReserveRule = { quotas: [], unfilled: "open" };

/** A value of a field, for which seats can be reserved. */
export interface Trait {
  /** In markets and results. */
  name: string;
  field: string;
  value: string;
  /** For people. */
  label: string;
  seenByPrograms: boolean;
}

/** Only fields that applicants see give traits: their result and their proof would show a hidden one. */
export function traitsOf(fields: readonly Field[]): Trait[] {
  return fields
    .filter(({ subject, seenByApplicant }) => subject === "applicant" && seenByApplicant)
    .flatMap(({ key: field, label, type, options, trait, seenByPrograms }) =>
      type === "yesNo"
        ? { name: trait ?? field, field, value: YES, label, seenByPrograms }
        : options.map((value) => ({
            name: `${field}=${value}`,
            field,
            value,
            label: `${label}: ${value}`,
            seenByPrograms,
          })),
    );
}

export function traitFor(quota: Quota, traits: readonly Trait[]): Trait | undefined {
  return traits.find(({ field, value }) => field === quota.field && value === quota.value);
}

export function seatsOf({ seats, percent = 0 }: Quota, capacity: number): number {
  return seats ?? seatsForPercentage(capacity, percent);
}

/** What the rule comes to at a program with this many seats. Nothing, if no seat is reserved. */
export function reservesAt(
  { quotas, order, unfilled }: ReserveRule,
  capacity: number,
  traits: readonly Trait[],
): Reserves | undefined {
  const seats = quotas
    .map((each) => [traitFor(each, traits)?.name ?? each.field, seatsOf(each, capacity)] as const)
    .filter(([, count]) => count > 0);
  if (!order || seats.length === 0 || capacity === 0) return undefined;
  return { order, unfilled, seats: Object.fromEntries(seats) };
}
