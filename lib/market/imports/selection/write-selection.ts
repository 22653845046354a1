import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { storeRules } from "@/lib/market/choice/store-rules";
import { storeField } from "@/lib/market/fields/store-fields";
import { writeValues } from "@/lib/market/fields/write-values";
import { loadMarketRules, type MarketRules, REASON } from "@/lib/market/seats/load-market-rules";
import { type SeatContext, storeSeatRules } from "@/lib/market/seats/store-seat-rules";
import type { Transaction } from "@/lib/platform/database";
import type { Selection } from "./plan-selection";

/** Stores fields, rules and values, once everyone whom they name exists. */
export async function writeSelection(
  tx: Transaction,
  { actor, cycleId }: { actor: Actor; cycleId: string },
  { selection, rules }: { selection?: Selection; rules: MarketRules },
): Promise<void> {
  // Each step may change the cycle.
  const context = async (): Promise<SeatContext> => ({
    actor,
    cycle: await tx.cycle.findUniqueOrThrow({ where: { id: cycleId } }),
    keepsLists: true,
  });
  if (!selection) return loadMarketRules(tx, await context(), rules);
  const { fields, values, choice, limits } = selection;
  for (const field of fields) await storeField(tx, await context(), field);
  if (choice.default || choice.programs?.length) {
    const shown = await readShownFields(tx, cycleId, "office");
    await storeRules(tx, { ...(await context()), fields: shown }, { ...choice, reason: REASON });
  }
  if (limits.length > 0)
    await storeSeatRules(tx, await context(), { institutions: [...limits], reason: REASON });
  await loadMarketRules(tx, await context(), rules);
  if (values.length === 0) return;

  const idsOf = async (table: "applicant" | "program"): Promise<Map<string, string>> => {
    const query = { where: { cycleId }, select: { code: true, id: true } } as const;
    const rows = await (table === "applicant"
      ? tx.applicant.findMany(query)
      : tx.program.findMany(query));
    return new Map(rows.map(({ code, id }) => [code, id]));
  };
  const [applicants, programs] = [await idsOf("applicant"), await idsOf("program")];
  const changed = await writeValues(
    tx,
    values.map(({ applicant, program, values: own }) => ({
      applicantId: applicants.get(applicant) ?? "",
      programId: program && programs.get(program),
      values: own,
    })),
  );
  const keys = new Set(values.flatMap((row) => Object.keys(row.values)));
  const details = { ...changed, fields: [...keys].join(", ") };
  await recordEvent(tx, { actor, cycleId, action: "values.loaded", details });
}
