import { changeSeatRules } from "@/lib/market/seats/change-seat-rules";
import { seatRuleChanges } from "@/lib/core/seats/seat-rules";
import { db } from "@/lib/platform/database";
import { makeScoredCycle } from "./fields";

export const forNeed = (amount, rest = {}) => ({
  order: "open-first",
  quotas: [{ field: "need", value: "High", ...amount }],
  ...rest,
});

export const setSeatRules = (cycle, changes) =>
  changeSeatRules({ ...cycle.asAdmin, ...seatRuleChanges.parse({ reason: "A test", ...changes }) });

/** Moves these programs into the first one's institution, which is named by its code. */
export async function joinInstitution({ cycleId }, [first, ...others]: string[]) {
  const { institutionId } = await db.program.findFirstOrThrow({ where: { cycleId, code: first } });
  await db.program.updateMany({
    where: { cycleId, code: { in: others } },
    data: { institutionId },
  });
  return institutionId;
}

const both = [["north"], ["south"]];

/** By exam: ben, cy, ana, who alone has high need. All want north (2 seats), then south (1). */
export async function makeQuotaCycle(options = {}) {
  const market = {
    applicants: ["ana", "ben", "cy"].map((id) => ({ id, ranking: both })),
    programs: [
      { id: "north", capacity: 2, ranking: [] },
      { id: "south", capacity: 1, ranking: [] },
    ],
  };
  const cycle = await makeScoredCycle({ market, ...options });
  await cycle.setValues({ ana: { need: "High" }, ben: { need: "Low" } });
  return { ...cycle, setSeats: (changes) => setSeatRules(cycle, changes) };
}
