import { z } from "zod";
import type { ComparisonRules } from "@/lib/clearing/comparisons/comparison-rules";
import type { Actor } from "@/lib/core/actor";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { lockCycle } from "@/lib/core/cycles/lock-cycle";
import { storeSettings } from "@/lib/core/cycles/store-settings";
import { NO_RESERVES, reservesAt, type ReserveRule } from "@/lib/core/seats/reserves";
import type { SeatRuleChanges } from "@/lib/core/seats/seat-rules";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { groupsByProgram, readSetup } from "@/lib/market/seats/read-setup";
import { storeSeatRules, type SeatContext } from "@/lib/market/seats/store-seat-rules";
import type { LastTie, ReserveOrder } from "@/lib/matching/market";
import { mechanisms, type MechanismName } from "@/lib/matching/mechanisms";
import { Prisma, transaction, type Transaction } from "@/lib/platform/database";
import { ConflictError } from "@/lib/platform/errors";
import { rowId } from "@/lib/platform/fields";

export const adoptTrialInput = cycleReference.extend({
  comparisonId: rowId,
  /** A mechanism, or a variant of the rule that was compared. */
  tried: z.string().regex(/^[a-z-]+$/),
});

const TIMEOUT_MS = 5 * 60_000;

/** As in the trial, every program takes the order, or loses its reserves. */
async function reserveChanges(
  tx: Transaction,
  { cycle }: SeatContext,
  variant: ReserveOrder | "no-reserves",
  proposal = cycle.reserves as ReserveRule | null,
): Promise<SeatRuleChanges> {
  const adapt = (rule: ReserveRule | null): ReserveRule =>
    variant === "no-reserves" || !rule?.quotas.length ? NO_RESERVES : { ...rule, order: variant };
  const own = await tx.program.findMany({
    where: { cycleId: cycle.id, reserves: { not: Prisma.DbNull } },
    select: { code: true, reserves: true },
  });
  return {
    default: { reserves: adapt(proposal) },
    programs: own.map(({ code, reserves }) => ({
      id: code,
      reserves: adapt(reserves as ReserveRule),
    })),
  };
}

/** As in the trial, programs with reserves or a shared limit keep the lottery. */
async function tieChanges(
  tx: Transaction,
  { cycle }: SeatContext,
  lastTie: LastTie,
): Promise<SeatRuleChanges> {
  const { programs, groups, traits } = await readSetup(tx, cycle.id);
  const limited = groupsByProgram({ groups: groups.filter(({ capacity }) => capacity !== null) });
  return {
    default: { lastTie },
    programs: programs.map(({ code, reserves, capacity }) => {
      if (lastTie === "lottery") return { id: code, lastTie: null };
      if (limited.has(code) || reservesAt(reserves, capacity, traits)) {
        return { id: code, lastTie: "lottery" };
      }
      // A quota that comes to no seat here was no obstacle in the trial.
      return {
        id: code,
        lastTie: null,
        ...(reserves.quotas.length > 0 && { reserves: NO_RESERVES }),
      };
    }),
  };
}

/** Makes what a finished trial tried the rule of a draft. */
export async function adoptTrial(
  request: z.infer<typeof adoptTrialInput> & { actor: Actor },
): Promise<void> {
  const { actor, cycleId, comparisonId, tried } = request;
  authorise(actor, "change", cycleId);
  await transaction(
    async (tx) => {
      const context = { actor, cycle: await lockCycle(tx, cycleId, ["draft"], "exclusive") };
      const comparison = await tx.comparison.findFirst({
        where: { id: comparisonId, cycleId, trials: { some: { mechanism: tried } } },
        select: { rules: true },
      });
      if (!comparison) throw new ConflictError("That comparison was replaced. Reload the page.");
      const { question, proposal } = comparison.rules as unknown as ComparisonRules;
      await withoutNewFaults(tx, cycleId, async () => {
        if (!question) {
          const mechanism = tried as MechanismName;
          const { optimises } = mechanisms[mechanism];
          return storeSettings(tx, context, { mechanism, ...(!optimises && { objective: null }) });
        }
        if (tried === "reject") await storeSettings(tx, context, { applicantTies: false });
        const changes =
          question === "ties"
            ? await tieChanges(tx, context, tried as LastTie)
            : await reserveChanges(tx, context, tried as ReserveOrder | "no-reserves", proposal);
        await storeSeatRules(tx, context, changes);
      });
    },
    { timeoutMs: TIMEOUT_MS },
  );
}
