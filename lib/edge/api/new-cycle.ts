import { z } from "zod";
import { hasPassed } from "@/lib/core/cycles/schedule";
import { timeZoneName } from "@/lib/core/cycles/zoned-time";
import { offerTerms } from "@/lib/core/offers/terms";
import { newCycle, withPreset } from "@/lib/office/cycles/create-cycle";

const timeAhead = z.iso
  .datetime({ offset: true, error: "Give a time with its offset, such as 2030-03-01T17:00:00Z." })
  .refine((time) => !hasPassed(new Date(time)), "That time has already passed.");

const body = newCycle
  .extend({
    importsOnly: newCycle.shape.importsOnly.describe(
      "Nobody signs in to rank. Such a cycle is never opened: closing its draft runs the match.",
    ),
    offers: offerTerms
      .omit({ hasOffers: true })
      .strict()
      .optional()
      .describe("Makes each place an offer to answer. Without it, places are binding."),
    timeZone: timeZoneName.optional().describe("For the times in mail, such as Europe/Paris."),
    applicationsCloseAt: timeAhead
      .optional()
      .describe("Without it, applications are taken until closesAt."),
    closesAt: timeAhead
      .optional()
      .describe("The deadline for lists, at which it closes by itself."),
  })
  .strict()
  .superRefine(({ importsOnly, applicationsCloseAt, closesAt }, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    if (importsOnly && (applicationsCloseAt || closesAt)) {
      const field = closesAt ? "closesAt" : "applicationsCloseAt";
      refuse(field, "A cycle that only imports has no deadline.");
    }
    if (applicationsCloseAt && closesAt && Date.parse(closesAt) <= Date.parse(applicationsCloseAt))
      refuse("closesAt", "The deadline must come after the close of applications.");
  });

export const createCycleBody = z.preprocess(withPreset, body);
