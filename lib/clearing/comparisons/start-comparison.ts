import { z } from "zod";
import type { Cycle } from "@/generated/prisma/client";
import { freezeMarket } from "@/lib/clearing/runs/freeze-market";
import { runRulesOf } from "@/lib/clearing/runs/run-options";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle, NOT_ABANDONED } from "@/lib/core/cycles/lock-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { marketWork } from "@/lib/core/cycles/market-work";
import { recordEvent } from "@/lib/core/events/record-event";
import { readFields } from "@/lib/core/fields/read-fields";
import { reserveRule, traitsOf, type ReserveRule } from "@/lib/core/seats/reserves";
import { planRuleTrials } from "@/lib/matching/comparison/rule-trial";
import { ruleQuestions } from "@/lib/matching/comparison/rule-variants";
import { planTrials } from "@/lib/matching/comparison/trial";
import { indexMarket } from "@/lib/matching/index-market";
import { drawSeed } from "@/lib/matching/lottery/lottery";
import type { Market } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";
import { defaultMechanism } from "@/lib/matching/mechanisms";
import { suitableMechanisms } from "@/lib/matching/settings";
import { Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { optionalText, wholeNumber } from "@/lib/platform/fields";
import type { ComparisonRules } from "./comparison-rules";
import { queueTrials } from "./queue-trials";
import { NO_LISTS, requireComparable } from "./require-comparable";

export const startComparisonInput = cycleReference.extend({
  draws: wholeNumber(1, 200),
  /** Absent to compare methods. */
  question: z.enum(ruleQuestions).optional(),
  /** With `percent`, a quota to try at every program that has no reserves of its own. */
  trait: optionalText(300).optional(),
  percent: optionalText(20).optional(),
});
type Request = z.infer<typeof startComparisonInput> & { actor: Actor };

const TIMEOUT_MS = 5 * 60_000;

async function proposalOf(
  tx: Transaction,
  cycle: Cycle,
  { question, trait: name, percent }: Request,
): Promise<ReserveRule | undefined> {
  if (!name && !percent) return undefined;
  const trait = traitsOf(await readFields(tx, cycle.id)).find((each) => each.name === name);
  if (!trait || question !== "reserves") {
    throw new UserError("Choose whom the seats are for.", "trait");
  }
  const { data, error } = reserveRule.safeParse({
    quotas: [{ field: trait.field, value: trait.value, percent: percent ? Number(percent) : NaN }],
    order: "reserved-first",
    unfilled: (cycle.reserves as ReserveRule | null)?.unfilled,
  });
  if (error) throw new UserError(error.issues[0].message, "percent");
  return data;
}

/** A proposal is stored and taken back, so that the trial sees just what adopting it would give. */
async function freezeWith(
  tx: Transaction,
  cycle: Cycle,
  { question }: Request,
  proposal?: ReserveRule,
): Promise<Market> {
  const where = { id: cycle.id };
  if (proposal) await tx.cycle.update({ where, data: { reserves: proposal } });
  await requireComparable(tx, { ...cycle, reserves: proposal ?? cycle.reserves }, question);
  const market = await freezeMarket(tx, cycle.id);
  const reserves = cycle.reserves ?? Prisma.DbNull;
  if (proposal) await tx.cycle.update({ where, data: { reserves } });
  const sides = [[...market.applicants, ...(market.couples ?? [])], market.programs];
  if (!sides.every((side) => side.some((one) => one.ranking.length))) {
    throw new UserError(NO_LISTS);
  }
  return market;
}

function plan(
  cycle: Cycle,
  market: Market,
  rules: ComparisonRules,
  draws: number,
): Prisma.TrialRunCreateManyComparisonInput[] {
  const { question } = rules;
  const indexed = indexMarket(market);
  if (!question) return planTrials({ mechanisms: suitableMechanisms(indexed, rules), draws });
  try {
    const keys = planRuleTrials(indexed, [question], draws);
    return keys.map(({ variant, draw }) => ({ mechanism: variant, draw }));
  } catch (error) {
    throw error instanceof MarketError ? new UserError(sayIn(cycle)(error.message)) : error;
  }
}

async function store(request: Request): Promise<void> {
  const { actor, cycleId, draws, question } = request;
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, NOT_ABANDONED, "exclusive");
      const proposal = await proposalOf(tx, cycle, request);
      const market = await freezeWith(tx, cycle, request, proposal);
      const { mechanism, ...options } = runRulesOf(cycle);
      const baseline = question ? mechanism : defaultMechanism;
      const rules = {
        ...options,
        baseline,
        seed: drawSeed(),
        question,
        proposal,
      } satisfies ComparisonRules;
      const trials = { createMany: { data: plan(cycle, market, rules, draws) } };
      await tx.comparison.deleteMany({ where: { cycleId } });
      await tx.comparison.create({
        data: { cycleId, market: JSON.stringify(market), rules, trials },
        select: { id: true },
      });
      const details = { draws, of: question ?? "methods" };
      await recordEvent(tx, { actor, cycleId, action: "comparison.started", details });
    },
    { timeoutMs: TIMEOUT_MS },
  );
}

export const storingComparison = marketWork("clearing/comparisons/start-comparison", store);

/** Replaces the cycle's last comparison with one of the lists as they are now. */
export async function startComparison(request: Request): Promise<void> {
  authorise(request.actor, "change", request.cycleId);
  await storingComparison.run(request);
  await queueTrials();
}
