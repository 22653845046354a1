import { inBatches, withTrustedKeys } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";
import type { Plan } from "./plan-import";
import type { Roll, Rolls } from "./write-members";

/** Program codes by applicant code, with repeats. */
function applicationsIn({ lists, couples, selection }: Plan): Map<string, string[]> {
  const chosen = new Map<string, string[]>();
  function add(applicant: string, program: string | null | undefined): void {
    if (program && !chosen.get(applicant)?.push(program)) chosen.set(applicant, [program]);
  }
  for (const { side, code, ranking } of lists) {
    for (const tier of ranking) {
      for (const choice of tier) {
        if (side === "applicant") add(code, choice);
        else add(choice, code);
      }
    }
  }
  for (const { members, ranking } of couples) {
    for (const pair of ranking.flat()) members.forEach((code, side) => add(code, pair[side]));
  }
  for (const { applicant, program } of selection?.values ?? []) add(applicant, program);
  return chosen;
}

function idOf({ ids }: Roll, code: string): string {
  const id = ids.get(code);
  if (id === undefined) throw new Error("An import names someone who is not in its cycle.");
  return id;
}

/**
 * A rank on either side, or a value for a pair, implies an application: without one, it would not
 * be shown or count.
 */
export async function writeApplications(tx: Transaction, rolls: Rolls, plan: Plan): Promise<void> {
  // An imported list stands for a submission that has considered everyone.
  const listed = plan.lists.flatMap(({ side, code }) =>
    side === "program" ? idOf(rolls.program, code) : [],
  );
  await tx.$executeRaw`
    UPDATE "Application" SET considered = true
    WHERE "programId" = ANY(${listed}::text[]) AND NOT considered`;

  const chosen = applicationsIn(plan);
  function* rowsOf(codes: Iterable<string>): Iterable<object> {
    for (const code of codes) {
      const programs = [...new Set(chosen.get(code))].map((each) => idOf(rolls.program, each));
      yield { applicant: idOf(rolls.applicant, code), programs: programs.sort().join() };
    }
  }
  const insert = (codes: Iterable<string>, onConflict: Prisma.Sql): Promise<number> =>
    inBatches(
      rowsOf(codes),
      (json) => tx.$executeRaw`
        INSERT INTO "Application" ("applicantId", "programId", considered)
        SELECT applicant, program, program = ANY(${listed}::text[])
        FROM (
          SELECT applicant, unnest(string_to_array(programs, ',')) AS program
          FROM jsonb_to_recordset(${json}::jsonb) AS given(applicant text, programs text)
        ) pair ${onConflict}`,
    );
  const { added } = rolls.applicant;
  const earlier = [...chosen.keys()].filter((code) => !added.has(code));
  await withTrustedKeys(tx, async () => {
    await insert(added, Prisma.empty);
    await insert(earlier, Prisma.sql`ON CONFLICT DO NOTHING`);
  });
}
