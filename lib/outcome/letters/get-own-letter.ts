import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readStationery } from "@/lib/core/texts/stored-texts";
import type { Stationery } from "@/lib/core/texts/texts";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { getOwnPlacement } from "../results/get-own-placement";
import { letterOf, type Letter } from "./letter";

/** Not found until there is a result to write of. */
export async function getOwnLetter(
  request: CycleRequest,
): Promise<{ letter: Letter; stationery: Stationery }> {
  const { actor, cycleId } = request;
  const { name, code, cycle } = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      select: { name: true, code: true, cycle: { select: { publishedAt: true } } },
    }),
  );
  const letter = found(letterOf({ name, code }, await getOwnPlacement(request), cycle));
  return { letter, stationery: await readStationery(db, cycleId) };
}
