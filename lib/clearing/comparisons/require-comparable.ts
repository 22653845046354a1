import type { Cycle } from "@/generated/prisma/client";
import { runRulesOf } from "@/lib/clearing/runs/run-options";
import { sayIn } from "@/lib/core/cycles/say";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { faultsInWords, findFaults } from "@/lib/market/seats/find-faults";
import type { RuleQuestion } from "@/lib/matching/comparison/rule-variants";
import { findClash, findUnsupported } from "@/lib/matching/features";
import { mechanisms } from "@/lib/matching/mechanisms";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export const NO_LISTS = "There is nothing to compare until both sides have submitted lists.";

/** What rules a comparison out, as far as can be told without freezing the market. */
export async function requireComparable(
  tx: Transaction,
  cycle: Cycle,
  question?: RuleQuestion,
): Promise<void> {
  const cycleId = cycle.id;
  const faults = await findFaults(tx, cycleId);
  if (faults.length > 0) throw new UserError(faultsInWords(faults));
  const [has] = await tx.$queryRaw<
    Record<"applicants" | "programs" | "couples" | "reversions", boolean>[]
  >`
    SELECT EXISTS (
        SELECT FROM "RankingList" l JOIN "Applicant" a ON a.id = l."applicantId"
        WHERE l."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL AND l.submitted <> '[]'
      ) AS applicants,
      EXISTS (
        SELECT FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
        WHERE p."cycleId" = ${cycleId} AND (${GOES_BY_RULE} OR l.submitted <> '[]')
      ) AS programs,
      EXISTS (SELECT FROM "Couple" WHERE "cycleId" = ${cycleId} AND counts) AS couples,
      EXISTS (
        SELECT FROM "Program" p JOIN "Program" r ON r.id = p."revertsToId"
        WHERE p."cycleId" = ${cycleId} AND p."withdrawnAt" IS NULL AND r."withdrawnAt" IS NULL
      ) AS reversions`;
  if (!(has.applicants || has.couples) || !has.programs) throw new UserError(NO_LISTS);
  if (!question) return;

  const rule = question === "ties" ? "lastTie" : "reserves";
  const { mechanism } = runRulesOf(cycle);
  if (findUnsupported(mechanism, [rule])) {
    throw new UserError(
      `“${sayIn(cycle)(mechanisms[mechanism].label)}”, this cycle's method, cannot match under such a rule.`,
    );
  }
  const links = (["couples", "reversions"] as const).filter((link) => has[link]);
  const clash = findClash([...links, rule]);
  if (clash) throw new UserError(clash);
}
