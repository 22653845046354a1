import type { Program } from "@/generated/prisma/client";
import { limitRows, type LimitRow } from "@/lib/core/cycles/limit-rows";
import { sayIn } from "@/lib/core/cycles/say";
import { readFields } from "@/lib/core/fields/read-fields";
import { describeSeats } from "@/lib/core/seats/describe-seats";
import { traitsOf } from "@/lib/core/seats/reserves";
import { seatRulesOf } from "@/lib/core/seats/seat-rules";
import type { Transaction } from "@/lib/platform/database";

/** By code, the seat rules of these programs of one cycle. Every participant may read them. */
export async function readSeatWords(
  tx: Transaction,
  programs: readonly Omit<Program, "choiceRule">[],
): Promise<Map<string, string[]>> {
  if (programs.length === 0) return new Map();
  const { cycleId } = programs[0];
  const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: cycleId }, omit: { seed: true } });
  const limits = await tx.$queryRaw<LimitRow[]>`
    SELECT * FROM (${limitRows(cycleId)}) limits
    WHERE code = ANY(${programs.map(({ code }) => code)}::text[]) ORDER BY capacity, name`;
  const hasReserves = [cycle, ...programs].some(({ reserves }) => reserves);
  const traits = hasReserves ? traitsOf(await readFields(tx, cycleId)) : [];
  return new Map(
    programs.map((program) => {
      const { code, capacity } = program;
      const own = { capacity, limits: limits.filter((limit) => limit.code === code) };
      return [
        code,
        describeSeats({ ...seatRulesOf(program, cycle), ...own }, traits, sayIn(cycle)),
      ];
    }),
  );
}
