import type { Cycle } from "@/generated/prisma/client";
import { sayIn } from "@/lib/core/cycles/say";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
import { GOES_BY_RULE } from "@/lib/core/fields/rule-sql";
import { NEEDS_LOTTERY, NO_TRAITS } from "@/lib/core/seats/describe-seats";
import { faultsInWords, findFaults } from "@/lib/market/seats/find-faults";
import { readSeatRules, type StoredSeatRules } from "@/lib/market/seats/get-seat-rules";
import { criteriaOf } from "@/lib/market/seats/group-order";
import { seatBars } from "@/lib/market/seats/seat-bars";
import type { RuleQuestion } from "@/lib/matching/comparison/rule-variants";
import { mechanismsFor, type FeatureName } from "@/lib/matching/features";
import { mechanisms } from "@/lib/matching/mechanisms";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

export const NO_LISTS = "There is nothing to compare until both sides have submitted lists.";

/** Why a comparison cannot apply to the cycle, or could show no difference. */
function whyUseless(
  cycle: Cycle,
  rules: StoredSeatRules,

  question?: RuleQuestion,
): string | false | undefined {
  const say = sayIn(cycle);
  const { anywhere, ofDefault, programs } = seatBars(cycle, rules);
  const hasReserves = programs.some(({ has }) => has === "reserves");
  if (question === "reserves") {
    if (hasReserves) return undefined;
    return (
      ofDefault.reserves ??
      (rules.traits.length === 0
        ? say(NO_TRAITS)
        : rules.default.lastTie !== "lottery" && NEEDS_LOTTERY)
    );
  }
  if (question === "ties") {
    const keepLottery =
      programs.length > 0 && programs.every(({ has }) => has && has !== "lastTie");
    return (
      anywhere.lastTie ??
      (keepLottery &&
        say("Every program has reserved seats or a shared limit, and so keeps the lottery."))
    );
  }
  const used = programs.flatMap(({ has, minimum }): FeatureName[] => [
    ...(has ? [has] : []),
    ...(minimum > 1 ? ["minimum" as const] : []),
  ]);
  const hasOrder = criteriaOf(choiceRuleOf({ choiceRule: null }, cycle)).length > 0;
  const methods = mechanismsFor([...new Set(used)]).filter(
    (name) => mechanisms[name].programsRank || !hasOrder,
  );
  // The two differ only in what they make of a tie in an applicant's list.
  const areAlike = !cycle.applicantTies && methods.join() === "tiered,lottery";
  return (
    areAlike &&
    say`Only “${mechanisms.tiered.label}” and “${mechanisms.lottery.label}” work with this cycle’s rules, and without ties in applicants’ lists they give the same result.`
  );
}

/** What rules a comparison out, as far as can be told without freezing the market. */
export async function requireComparable(
  tx: Transaction,
  cycle: Cycle,
  question?: RuleQuestion,
): Promise<void> {
  const cycleId = cycle.id;
  const faults = await findFaults(tx, cycleId);
  if (faults.length > 0) throw new UserError(faultsInWords(faults));
  const [has] = await tx.$queryRaw<Record<"applicants" | "programs" | "couples", boolean>[]>`
    SELECT EXISTS (
        SELECT FROM "RankingList" l JOIN "Applicant" a ON a.id = l."applicantId"
        WHERE l."cycleId" = ${cycleId} AND a."withdrawnAt" IS NULL AND l.submitted <> '[]'
      ) AS applicants,
      EXISTS (
        SELECT FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
        WHERE p."cycleId" = ${cycleId} AND (${GOES_BY_RULE} OR l.submitted <> '[]')
      ) AS programs,
      EXISTS (SELECT FROM "Couple" WHERE "cycleId" = ${cycleId} AND counts) AS couples`;
  const reason = whyUseless(cycle, await readSeatRules(tx, cycle), question);
  if (reason) throw new UserError(reason);
  if (!(has.applicants || has.couples) || !has.programs) throw new UserError(NO_LISTS);
}
