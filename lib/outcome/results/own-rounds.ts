import type { Cycle, Program } from "@/generated/prisma/client";
import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { laterRounds } from "@/lib/core/cycles/later-rounds";
import { disclosureOf, type Disclosure } from "@/lib/core/disclosure";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface ProgramRequest {
  actor: Actor;
  programId: string;
}

export interface OwnRound {
  program: Program;
  cycle: Cycle;
  /** Counted from the round that was asked for, which is 1. */
  round: number;
  /** Nothing, of a round in which the actor is not of the program's staff. */
  disclosure: Disclosure;
}

/** A program of the actor's, and then the same program in each later round that it is part of. */
export async function readOwnRounds({ actor, programId }: ProgramRequest): Promise<OwnRound[]> {
  const institution = staffedBy(actor);
  const { cycle, ...program } = found(
    await db.program.findFirst({ where: { id: programId, institution }, include: { cycle: true } }),
  );
  const rounds: OwnRound[] = [{ program, cycle, round: 1, disclosure: disclosureOf(cycle) }];
  for (const [at, later] of (await laterRounds(db, cycle.id)).entries()) {
    const same = await db.program.findFirst({ where: { cycleId: later.id, code: program.code } });
    if (!same || later.abandonedAt) break;
    const isStaff = (await db.program.count({ where: { id: same.id, institution } })) > 0;
    const disclosure = isStaff ? disclosureOf(later) : ({ shows: "nothing" } as const);
    rounds.push({ program: same, cycle: later, round: at + 2, disclosure });
  }
  return rounds;
}
