import { sayIn } from "@/lib/core/cycles/say";
import { seatsOf, traitFor, type Trait } from "@/lib/core/seats/reserves";
import { findFaults } from "@/lib/market/seats/find-faults";
import { readSetup, type Setup, type SetupProgram } from "@/lib/market/seats/read-setup";
import type { Fault } from "@/lib/market/seats/rule-faults";
import { countOf } from "@/lib/matching/counts";
import { db } from "@/lib/platform/database";
import type { Finding, FindingKind } from "./findings";

function findingOf(kind: FindingKind, { program: { code, name }, text }: Fault): Finding {
  return { kind, side: "program", code, name, contact: null, detail: text };
}

/** One for each trait, at the first program that reserves for it. */
async function findUnclaimed({ cycle, programs, traits }: Setup): Promise<Fault[]> {
  const reserving = new Map<Trait, SetupProgram[]>();
  for (const program of programs) {
    for (const quota of program.reserves.quotas) {
      const trait = traitFor(quota, traits);
      if (!trait || seatsOf(quota, program.capacity) === 0) continue;
      if (!reserving.get(trait)?.push(program)) reserving.set(trait, [program]);
    }
  }
  const say = sayIn(cycle);
  const unclaimed: Fault[] = [];
  for (const [{ field, value, label }, [program, ...others]] of reserving) {
    const fieldValues = { path: [field], equals: value };
    const where = { cycleId: cycle.id, withdrawnAt: null, fieldValues };
    if (await db.applicant.findFirst({ where, select: { id: true } })) continue;
    const more = others.length > 0 ? ` and at ${countOf(others.length, say("other program"))}` : "";
    const text = `Seats are reserved for “${label}” here${more}, but that is true of nobody. Enter the values, or take the quota out under Seats.`;
    unclaimed.push({ program, text });
  }
  return unclaimed;
}

/** What would stop the match, and reserved seats that nobody can take. */
export async function examineSeats(cycleId: string): Promise<Finding[]> {
  const unclaimed = await findUnclaimed(await readSetup(db, cycleId));
  return [
    ...(await findFaults(db, cycleId)).map((fault) => findingOf("cannot-run", fault)),
    ...unclaimed.map((fault) => findingOf("rule-fault", fault)),
  ];
}
