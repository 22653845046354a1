import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { mechanismNames, type MechanismName } from "@/lib/matching/mechanisms";
import { db } from "@/lib/platform/database";
import { findMethodFaults, newAmong } from "./find-faults";
import { readSetup, type Setup } from "./read-setup";
import { faultInWords } from "./rule-faults";

export interface MethodBars {
  /** For each method that cannot be chosen, the reason. */
  methods: Partial<Record<MechanismName, string>>;
  /** Why the rule on couples must stay as it is. */
  couples?: string;
}

/** What the cycle's lists and seat rules leave no choice about. */
export async function getMethodBars(request: CycleRequest): Promise<MethodBars> {
  const cycleId = (await getCycle(request)).id;
  const setup = await readSetup(db, cycleId);
  const known = await findMethodFaults(db, setup);

  async function whyNot(change: Partial<Setup["cycle"]>): Promise<string | undefined> {
    const faults = await findMethodFaults(db, { ...setup, cycle: { ...setup.cycle, ...change } });
    const [first] = newAmong(faults, known);
    // The remedy that follows the cause is for someone who has just been refused.
    return first && faultInWords({ ...first, text: first.text.replace(/\. [^.]*\.$/, ".") });
  }
  async function whyCouplesStay(): Promise<string | undefined> {
    if (setup.cycle.hasOffers) return "Not while places are offers. Make them binding first.";
    if (!setup.cycle.allowCouples) return whyNot({ allowCouples: true });
    const couples = await db.couple.count({ where: { cycleId } });
    return couples > 0 ? "This stays on, since the cycle already has couples." : undefined;
  }

  const methods: MethodBars["methods"] = {};
  for (const mechanism of mechanismNames) methods[mechanism] = await whyNot({ mechanism });
  return { methods, couples: await whyCouplesStay() };
}
