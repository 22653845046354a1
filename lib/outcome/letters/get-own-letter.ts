import { ownApplicant } from "@/lib/core/access";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readStationery } from "@/lib/core/texts/stored-texts";
import type { Stationery } from "@/lib/core/texts/texts";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import type { Letter } from "./letter";
import { readLetters } from "./read-letters";

/** Not found until there is a result to write of. */
export async function getOwnLetter(
  request: CycleRequest,
): Promise<{ letter: Letter; stationery: Stationery }> {
  const { actor, cycleId } = request;
  const person = found(
    await db.applicant.findFirst({
      where: ownApplicant(actor, cycleId),
      select: { name: true, code: true },
    }),
  );
  const letter = found((await readLetters(cycleId, [person])).at(0));
  return { letter, stationery: await readStationery(db, cycleId) };
}
