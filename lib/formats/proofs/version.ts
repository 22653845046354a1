import { z } from "zod";
import { hasLaterFields, type SealedMember } from "./members";

export const LATEST_VERSION = 2;
export const version = z.literal([1, LATEST_VERSION]);

/**
 * The oldest version that can hold a bundle or a proof. A release that knows only version 1 would
 * overlook the admission rules and blame the digests; told 2, it asks for a newer Tiermatch.
 */
export function versionFor(contents: {
  members: readonly SealedMember[];
  hasGroups: boolean;
}): z.infer<typeof version> {
  return contents.hasGroups || contents.members.some(hasLaterFields) ? 2 : 1;
}
