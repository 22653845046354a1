import { expect, test } from "vitest";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { getOwnCouple } from "@/lib/market/couples/get-own-couple";
import { saveJointList } from "@/lib/market/couples/save-joint-list";
import { submitJointList } from "@/lib/market/couples/submit-joint-list";
import { getList } from "@/lib/market/rankings/get-list";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { explainSeats } from "@/lib/outcome/explanations/explain-seats";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

const STALE = { revision: 99, tiers: [] };
const ADMINISTRATORS = [{ isAdministrator: true }, { isAdministrator: false, owesTwoSteps: true }];

async function openingsOf(actor, owner) {
  return (await getOwnVerification({ actor, owner })).openings.map(({ by }) => by);
}

test.each([getList, saveList, submitList, getOwnVerification, explainSeats])(
  "an administrator on the staff is on the record for %o",
  async (read) => {
    const cycle = await makeCycle();
    const director = await cycle.staff("north");
    const owner = { programId: director.programId };
    if (read === getOwnVerification || read === explainSeats) await cycle.closeRunAndPublish();
    await read({ ...director, ...STALE, owner });
    expect(await openingsOf(director.actor, owner)).toEqual([]);

    for (const [earlier, rights] of ADMINISTRATORS.entries()) {
      const actor = { ...(await cycle.staff("north")).actor, ...rights };
      await Promise.all([1, 2].map(() => read({ ...director, ...STALE, owner, actor })));
      expect(await openingsOf(director.actor, owner)).toHaveLength(earlier + 1);
    }
  },
);

test.each([getOwnCouple, saveJointList, submitJointList, getOwnVerification])(
  "an administrator in a couple is on the partner's record for %o",
  async (read) => {
    const cycle = await makeCycle();
    const { cycleId } = cycle;
    const [ana, ben] = [await cycle.applicant("ana"), await cycle.applicant("ben")];
    await db.cycle.update({ where: { id: cycleId }, data: { allowCouples: true } });
    const { id: coupleId } = await db.couple.create({
      data: { cycleId, firstId: ana.applicantId, secondId: ben.applicantId },
    });
    const actor = { ...ana.actor, isAdministrator: true };
    await read({ actor, cycleId, coupleId, ...STALE, owner: { cycleId } });
    expect(await openingsOf(ben.actor, { cycleId })).toEqual(["ana"]);
  },
);
