import type { Cycle, Field } from "@/generated/prisma/client";
import { choiceRuleOf, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import { readFields } from "@/lib/core/fields/read-fields";
import { traitsOf, type Trait } from "@/lib/core/seats/reserves";
import { seatRulesOf, type SeatRules } from "@/lib/core/seats/seat-rules";
import type { Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface SetupProgram extends SeatRules {
  id: string;
  code: string;
  name: string;
  institutionId: string;
  capacity: number;
  rule: ChoiceRule;
  passesSeats: boolean;
}

/** Programs that share a limit, or only a list. */
export interface SetupGroup {
  /** In markets and results. */
  id: string;
  name: string;
  /** Absent for a group that came with a market. */
  institutionId?: string;
  capacity: number | null;
  programs: SetupProgram[];
}

/** A cycle's rules as they apply now, without its lists and without the programs that withdrew. */
export interface Setup {
  cycle: Omit<Cycle, "seed">;
  fields: Field[];
  traits: Trait[];
  programs: SetupProgram[];
  groups: SetupGroup[];
}

/** By id, since a name can be corrected and erased, and a snapshot cannot. */
export function groupIdOf(institutionId: string): string {
  return `institution:${institutionId}`;
}

export async function readSetup(tx: Transaction, cycleId: string): Promise<Setup> {
  const cycle = found(await tx.cycle.findUnique({ where: { id: cycleId }, omit: { seed: true } }));
  const fields = await readFields(tx, cycleId);
  const rows = await tx.$queryRaw<(Omit<SetupProgram, "rule"> & { choiceRule: unknown })[]>`
    SELECT id, code, name, "institutionId", capacity, reserves, "lastTie", minimum, "choiceRule",
      EXISTS (SELECT FROM "Program" r WHERE r.id = p."revertsToId" AND r."withdrawnAt" IS NULL)
        AS "passesSeats"
    FROM "Program" p WHERE "cycleId" = ${cycleId} AND "withdrawnAt" IS NULL
    ORDER BY code COLLATE "C"`;
  const byDefault = choiceRuleOf({ choiceRule: null }, cycle);
  const programs = rows.map(({ choiceRule, ...row }) => ({
    ...row,
    ...seatRulesOf(row, cycle),
    rule: choiceRule ? choiceRuleOf({ choiceRule }, cycle) : byDefault,
  }));
  const byCode = new Map(programs.map((program) => [program.code, program]));
  const byInstitution = new Map<string, SetupProgram[]>();
  for (const program of programs) {
    const siblings = byInstitution.get(program.institutionId) ?? [];
    byInstitution.set(program.institutionId, siblings);
    siblings.push(program);
  }
  const institutions = await tx.institution.findMany({
    where: { cycleId, oneList: true },
    orderBy: { id: "asc" },
  });
  const given = await tx.programGroup.findMany({
    where: { cycleId },
    omit: { ranking: true },
    orderBy: { code: "asc" },
  });
  const groups: SetupGroup[] = [
    ...institutions.map(({ id, name, sharedLimit: capacity }) => ({
      id: groupIdOf(id),
      name,
      institutionId: id,
      capacity,
      programs: byInstitution.get(id) ?? [],
    })),
    ...given.map(({ code, capacity, programs: codes }) => ({
      id: code,
      name: code,
      capacity,
      programs: codes.flatMap((each) => byCode.get(each) ?? []),
    })),
  ];
  return {
    cycle,
    fields,
    traits: traitsOf(fields),
    programs,
    groups: groups.filter((group) => group.programs.length > 0),
  };
}

/** For each program's code, its groups from the innermost. */
export function groupsByProgram({ groups }: Pick<Setup, "groups">): Map<string, SetupGroup[]> {
  const around = new Map<string, SetupGroup[]>();
  for (const group of groups.toSorted((a, b) => a.programs.length - b.programs.length)) {
    for (const { code } of group.programs) around.set(code, [...(around.get(code) ?? []), group]);
  }
  return around;
}
