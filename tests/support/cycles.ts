import { randomUUID } from "node:crypto";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import type { Actor } from "@/lib/core/actor";
import { loadMarket } from "@/lib/market/imports/load-market";
import type { Market } from "@/lib/matching/market";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { db } from "@/lib/platform/database";

/** Whatever the lottery: ana is placed at north, ben at south, and cy nowhere. */
export const smallMarket: Market = {
  applicants: [
    { id: "ana", ranking: [["north"], ["south"]] },
    { id: "ben", ranking: [["north"], ["south"]] },
    { id: "cy", ranking: [["north", "south"]] },
  ],
  programs: [
    { id: "north", capacity: 1, ranking: [["ana"], ["ben", "cy"]] },
    { id: "south", capacity: 1, ranking: [["ana", "ben"], ["cy"]] },
  ],
};

export function makeUser(name: string, isAdministrator = false): Promise<Actor> {
  return db.user.create({ data: { name, email: `${randomUUID()}@example.org`, isAdministrator } });
}

/** An open cycle with the market's lists submitted, and ways to act as anyone in it. */
export async function makeCycle({ market = smallMarket, settings = {}, open = true } = {}) {
  const admin = await makeUser("Admin", true);
  const input = createCycleInput.parse({ name: "Test cycle", ...settings });
  const cycleId = await createCycle({ actor: admin, ...input });
  const asAdmin = { actor: admin, cycleId };
  await loadMarket({ ...asAdmin, market });
  if (open) await openCycle(asAdmin);

  const cycle = {
    cycleId,
    admin,
    asAdmin,
    async applicant(code: string) {
      const actor = await makeUser(code);
      const { id, list } = await db.applicant.update({
        where: { cycleId_code: { cycleId, code } },
        data: { userId: actor.id, email: actor.email },
        include: { list: true },
      });
      return { actor, applicantId: id, listId: list!.id };
    },
    async staff(code: string, role: "director" | "coordinator" = "director") {
      const actor = await makeUser(`${code} ${role}`);
      const { id, institutionId, list } = await db.program.findUniqueOrThrow({
        where: { cycleId_code: { cycleId, code } },
        include: { list: true },
      });
      const { id: staffMemberId } = await db.staffMember.create({
        data: { institutionId, role, userId: actor.id, name: actor.name, email: actor.email },
      });
      return { actor, programId: id, institutionId, staffMemberId, listId: list!.id };
    },
    /** Does the worker's part for the latest run, and gives that run. */
    async run() {
      await executeRun({ runId: (await getLatestRun(asAdmin)).id });
      return getLatestRun(asAdmin);
    },
    async closeAndRun() {
      await closeCycle(asAdmin);
      return cycle.run();
    },
    async closeRunAndPublish() {
      await publishCycle({ ...asAdmin, runId: (await cycle.closeAndRun()).id });
    },
  };
  return cycle;
}
