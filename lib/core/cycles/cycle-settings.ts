import { z } from "zod";
import { CycleKind } from "@/generated/prisma/enums";
import { findUnsupported } from "@/lib/matching/features";
import {
  criterionNames,
  defaultMechanism,
  mechanismNames,
  mechanisms,
  objectiveNames,
} from "@/lib/matching/mechanisms";
import { UserError } from "@/lib/platform/errors";
import { blankAsNull, checkbox, requiredText, wholeNumber } from "@/lib/platform/fields";

/** What a cycle is, and where its lists come from. A draft can still be told otherwise. */
export const cycleNature = z.object({
  kind: z.enum(CycleKind, "Choose residency, admissions or projects.").default("residency"),
  importsOnly: checkbox,
});

/** What can change until the cycle closes. */
export const cycleDetails = z.object({ name: requiredText(120), allowSignUp: checkbox });

const allowedUnlessSaid = checkbox.unwrap().default(true);
const listLimit = blankAsNull(wholeNumber(1, 1_000_000));

/** What decides the result. People rank with these in mind, so they lock at opening. */
export const cycleRules = z.object({
  mechanism: z.enum(mechanismNames, "Choose a method.").default(defaultMechanism),
  objective: blankAsNull(z.enum(objectiveNames, "Choose one of the options.")),
  criterion: blankAsNull(z.enum(criterionNames, "Choose one of the options.")),
  lotteryPerProgram: checkbox,
  effort: blankAsNull(wholeNumber(1, 100)),
  applicantListLimit: listLimit,
  programListLimit: listLimit,
  applicantTies: allowedUnlessSaid,
  programTies: allowedUnlessSaid,
  twoStageRelease: checkbox,
  allowCouples: checkbox,
});

export type CycleRules = z.infer<typeof cycleRules>;

export function requireRankingForSignUp(cycle: {
  importsOnly: boolean;
  allowSignUp: boolean;
}): void {
  if (cycle.importsOnly && cycle.allowSignUp) {
    throw new UserError(
      "A cycle that only imports cannot allow sign-up: nobody could rank.",
      "allowSignUp",
    );
  }
}

export function requireCompatibleRules(rules: CycleRules): void {
  const { mechanism, allowCouples } = rules;
  const { label, optimises } = mechanisms[mechanism];
  if (rules.objective && !optimises) {
    throw new UserError(`“${label}” has no objective to choose.`, "objective");
  }
  const tieBreak = (["criterion", "lotteryPerProgram"] as const).find((rule) => rules[rule]);
  if (optimises && tieBreak) {
    throw new UserError(
      `“${label}” settles every tie by one lottery for all. Choose another method, or turn this off.`,
      tieBreak,
    );
  }
  if (allowCouples && findUnsupported(mechanism, ["couples"])) {
    throw new UserError(
      `“${label}” cannot match couples. Choose another method, or turn couples off.`,
      "allowCouples",
    );
  }
}
