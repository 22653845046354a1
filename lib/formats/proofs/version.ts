import { z } from "zod";
import { hasLaterFields, type SealedMember } from "./members";
import type { Rules } from "./shapes";

export const LATEST_VERSION = 3;
export const version = z.literal([1, 2, LATEST_VERSION]);

/**
 * The oldest version that can hold a bundle or a proof. A release that knows only version 1 would
 * call one with admission rules or `best-ranks` forged; told 2, it asks for a newer Tiermatch.
 * Version 3 does the same for answers and steps.
 */
export function versionFor(contents: {
  members: readonly SealedMember[];
  hasGroups: boolean;
  rules: Rules;
  hasChain?: boolean;
}): z.infer<typeof version> {
  const { members, hasGroups, rules, hasChain } = contents;
  if (hasChain) return 3;
  return hasGroups || members.some(hasLaterFields) || rules.mechanism === "best-ranks" ? 2 : 1;
}
