import type { Program } from "@/generated/prisma/client";
import type { Actor } from "@/lib/accounts/actor";
import { overviewOf, type CycleOverview } from "@/lib/cycles/cycle-overview";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { disclosureOf } from "@/lib/results/disclosure";
import { readMovedSeats } from "@/lib/reversions/read-moved-seats";
import { staffedBy } from "./access";

export interface ProgramView extends Program {
  institutionName: string;
  cycle: CycleOverview;
}

/** A program as its own staff see it: once results are out, with its seats after reversions. */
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
    }),
  );
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "nothing") {
    const { received, passed } = await readMovedSeats(disclosure.runId, program.code);
    program.capacity += received - passed;
  }
  return { ...program, institutionName: institution.name, cycle: overviewOf(cycle) };
}
