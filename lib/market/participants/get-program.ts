import type { Program } from "@/generated/prisma/client";
import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { overviewOf, type CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { disclosureOf } from "@/lib/core/disclosure";
import { readMovedSeats } from "@/lib/market/reversions/read-moved-seats";
import { readSeatWords } from "@/lib/market/seats/read-seat-words";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface ProgramView extends Omit<Program, "choiceRule"> {
  institutionName: string;
  /** In words. */
  seatRules: string[];
  cycle: CycleOverview;
}

/** A program as its own staff see it: once places are released, with its seats after reversions. */
export async function getProgram(request: {
  actor: Actor;
  institutionId: string;
  programId: string;
}): Promise<ProgramView> {
  const { actor, institutionId, programId } = request;
  const { cycle, institution, ...program } = found(
    await db.program.findFirst({
      where: { id: programId, institutionId, institution: staffedBy(actor) },
      include: { cycle: true, institution: true },
      omit: { choiceRule: true },
    }),
  );
  const seatRules = (await readSeatWords(db, [program])).get(program.code) ?? [];
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows === "where") {
    const { received, passed } = await readMovedSeats(disclosure.runId, program.code);
    program.capacity += received - passed;
  }
  return { ...program, seatRules, institutionName: institution.name, cycle: overviewOf(cycle) };
}
