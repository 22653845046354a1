import { enterAnswers } from "@/lib/clearing/offers/give-answers";
import { setOffers, setOffersInput } from "@/lib/clearing/offers/set-offers";
import { executeWave } from "@/lib/clearing/waves/execute-wave";
import { publishWave } from "@/lib/clearing/waves/publish-wave";
import { startWave } from "@/lib/clearing/waves/start-wave";
import { PRESENT_PLACES, type PresentPlace } from "@/lib/core/offers/present-places";
import type { Market } from "@/lib/matching/market";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { db } from "@/lib/platform/database";
import { makeCycle } from "./cycles";

const order = [["ana"], ["ben"], ["cy"]];

/** ana is placed at north, ben at south and cy nowhere. If ana declines, both others move up. */
export const chainMarket: Market = {
  applicants: order.map(([id]) => ({ id, ranking: [["north"], ["south"]] })),
  programs: ["north", "south"].map((id) => ({ id, capacity: 1, ranking: order })),
};

/** A published cycle with offers. */
export async function makeOffers({
  market = chainMarket,
  settings = {},
  terms = {},
  safeguards = {},
} = {}) {
  const cycle = await makeCycle({ market, settings, open: false });
  const { cycleId, asAdmin } = cycle;
  await setOffers({ ...asAdmin, ...setOffersInput.parse({ cycleId, hasOffers: true, ...terms }) });
  await db.cycle.update({ where: { id: cycleId }, data: safeguards });
  await openCycle(asAdmin);
  await cycle.closeRunAndPublish();
  const runId = (await db.cycle.findUniqueOrThrow({ where: { id: cycleId } })).publishedRunId!;
  const offers = {
    ...cycle,
    runId,
    present: () => db.$queryRaw<PresentPlace[]>`
      SELECT * FROM ${PRESENT_PLACES} s WHERE "runId" = ${runId} ORDER BY "applicantCode"`,
    /** Such as "ana north offered". */
    async standing() {
      const rows = await offers.present();
      return rows.map((row) => `${row.applicantCode} ${row.programCode ?? "-"} ${row.status}`);
    },
    answer: (applicantCode: string, answer, programCode: string | null) =>
      enterAnswers({ ...asAdmin, answers: [{ applicantCode, answer, programCode }] }),
    /** Does the worker's part too. */
    async computeWave() {
      const waveId = await startWave(asAdmin);
      await executeWave({ waveId });
      return { ...asAdmin, waveId };
    },
    wave: async () => publishWave(await offers.computeWave()),
  };
  return offers;
}
