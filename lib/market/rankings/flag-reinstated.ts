import { Prisma, type Transaction } from "@/lib/platform/database";

/**
 * A list that was submitted during someone's withdrawal leaves them out, though its draft has them.
 * Once they are back, that draft is an unsubmitted edit, and its owner is reminded of it.
 */
export async function flagReinstated(
  tx: Transaction,
  side: "applicant" | "program",
  { id, code }: { id: string; code: string },
): Promise<void> {
  const columns = [Prisma.raw(`"applicantId"`), Prisma.raw(`"programId"`)];
  const [ranked, owner] = side === "applicant" ? columns : columns.reverse();
  await tx.$executeRaw`
    UPDATE "RankingList" SET edited = true
    WHERE ${owner} IN (SELECT ${owner} FROM "Application" WHERE ${ranked} = ${id})
      AND draft @> ${JSON.stringify([{ members: [code] }])}::jsonb
      AND NOT coalesce(submitted @> ${JSON.stringify([[code]])}::jsonb, false)`;
}
