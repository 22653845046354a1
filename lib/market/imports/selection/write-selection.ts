import type { Actor } from "@/lib/core/actor";
import { recordEvent } from "@/lib/core/events/record-event";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { storeRules } from "@/lib/market/choice/store-rules";
import { storeField } from "@/lib/market/fields/store-fields";
import { writeValues } from "@/lib/market/fields/write-values";
import { loadMarketRules, type MarketRules, REASON } from "@/lib/market/seats/load-market-rules";
import { type SeatContext, storeSeatRules } from "@/lib/market/seats/store-seat-rules";
import type { Transaction } from "@/lib/platform/database";
import type { Rolls } from "../write-members";
import type { Selection } from "./plan-selection";

interface Request {
  actor: Actor;
  cycleId: string;
  rolls: Rolls;
  /** Whether this applicant was added with their own values. */
  hasValues: (code: string) => boolean;
}

/** Stores fields, rules and values, once everyone whom they name exists. */
export async function writeSelection(
  tx: Transaction,
  { actor, cycleId, rolls, hasValues }: Request,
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

  const unwritten = values.filter(({ applicant, program }) => program || !hasValues(applicant));
  const changed = await writeValues(
    tx,
    unwritten.map(({ applicant, program, values: own }) => ({
      applicantId: rolls.applicant.ids.get(applicant) ?? "",
      programId: program && rolls.program.ids.get(program),
      values: own,
    })),
  );
  const applicants = changed.applicants + values.length - unwritten.length;
  const keys = new Set(values.flatMap((row) => Object.keys(row.values)));
  const details = { ...changed, applicants, fields: [...keys].join(", ") };
  await recordEvent(tx, { actor, cycleId, action: "values.loaded", details });
}
