import type { z } from "zod";
import { blankAsNull, degrees, requiredText } from "@/lib/platform/fields";

export const participantName = requiredText(200);

/** Drawn at random when left blank. */
export const participantCode = blankAsNull(requiredText(100));

export const locationFields = {
  latitude: blankAsNull(degrees(90)),
  longitude: blankAsNull(degrees(180)),
};

export function checkLocation(
  { latitude, longitude }: { latitude: number | null; longitude: number | null },
  context: z.RefinementCtx,
): void {
  if ((latitude === null) === (longitude === null)) return;
  context.addIssue({
    code: "custom",
    message: "Give both latitude and longitude, or neither.",
    path: [latitude === null ? "latitude" : "longitude"],
  });
}
