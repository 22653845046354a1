import { inBatches, withTrustedKeys } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";
import type { Plan } from "./plan-import";
import type { Rolls } from "./write-members";

function known<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("An import names someone who is not in its cycle.");
  return value;
}

/** The numbers of programs by applicant code, with repeats. */
export function applicationsIn(
  { lists, couples, selection }: Plan,
  numberOf: (program: string) => number,
): Map<string, number[]> {
  const chosen = new Map<string, number[]>();
  function chosenBy(applicant: string): number[] {
    const programs = chosen.get(applicant) ?? [];
    if (programs.length === 0) chosen.set(applicant, programs);
    return programs;
  }
  for (const { side, code, ranking } of lists) {
    if (side === "applicant") {
      const programs = chosenBy(code);
      for (const tier of ranking) for (const program of tier) programs.push(numberOf(program));
    } else {
      const program = numberOf(code);
      for (const tier of ranking) for (const applicant of tier) chosenBy(applicant).push(program);
    }
  }
  for (const { members, ranking } of couples) {
    for (const pair of ranking.flat())
      pair.forEach((program, side) => program && chosenBy(members[side]).push(numberOf(program)));
  }
  for (const { applicant, program } of selection?.values ?? [])
    if (program) chosenBy(applicant).push(numberOf(program));
  return chosen;
}

/**
 * A rank on either side, or a value for a pair, implies an application: without one, it would not
 * be shown or count.
 */
export async function writeApplications(tx: Transaction, rolls: Rolls, plan: Plan): Promise<void> {
  // Programs travel as numbers, in the order of their ids, which is that of the table's key.
  const programs = [...rolls.program.ids].sort(([, one], [, other]) => (one < other ? -1 : 1));
  const ids = programs.map(([, id]) => id);
  const numbers = new Map(programs.map(([code], at) => [code, at]));
  const numberOf = (code: string): number => known(numbers.get(code));

  // An imported list stands for a submission that has considered everyone.
  const listed = plan.lists.flatMap(({ side, code }) => (side === "program" ? numberOf(code) : []));
  await tx.$executeRaw`
    UPDATE "Application" SET considered = true
    WHERE "programId" = ANY(${listed.map((at) => ids[at])}::text[]) AND NOT considered`;

  const chosen = applicationsIn(plan, numberOf);
  function* rowsOf(codes: Iterable<string>): Iterable<object> {
    for (const code of codes) {
      const own = (chosen.get(code) ?? []).sort((one, other) => one - other);
      const distinct = own.filter((program, at) => program !== own[at - 1]);
      yield { applicant: known(rolls.applicant.ids.get(code)), programs: `{${distinct.join()}}` };
    }
  }
  const insert = (codes: Iterable<string>, onConflict: Prisma.Sql): Promise<number> =>
    inBatches(
      rowsOf(codes),
      (json) => tx.$executeRaw`
        INSERT INTO "Application" ("applicantId", "programId", considered)
        SELECT applicant, ${JSON.stringify(ids)}::jsonb ->> program, program = ANY(${listed}::int[])
        FROM (
          SELECT applicant, unnest(programs) AS program
          FROM jsonb_to_recordset(${json}::jsonb) AS given(applicant text, programs int[])
        ) pair ${onConflict}`,
    );
  const { added } = rolls.applicant;
  const earlier = [...chosen.keys()].filter((code) => !added.has(code));
  await withTrustedKeys(tx, async () => {
    await insert(added, Prisma.empty);
    await insert(earlier, Prisma.sql`ON CONFLICT DO NOTHING`);
  });
}
