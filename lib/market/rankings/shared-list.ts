import type { Program, RankingList } from "@/generated/prisma/client";
import { Prisma, type Transaction } from "@/lib/platform/database";

/*
 * An institution with one list edits it in a row of its own. Submitting copies it to each of its
 * programs, so that receipts, reminders, late applicants and proofs work as for any program.
 */

/** The programs whose list this is: one, or an institution's that take part, or none. */
export async function programsOf(
  tx: Transaction,
  { programId, sharedById }: Pick<RankingList, "programId" | "sharedById">,
): Promise<string[]> {
  if (!sharedById) return programId ? [programId] : [];
  const where = { institutionId: sharedById, withdrawnAt: null };
  const programs = await tx.program.findMany({
    where,
    select: { id: true },
    orderBy: { code: "asc" },
  });
  return programs.map(({ id }) => id);
}

/** The institution's list, if this program shares one. */
export function findSharedList(tx: Transaction, programId: string): Promise<RankingList | null> {
  const sharedBy = { programs: { some: { id: programId } } };
  return tx.rankingList.findFirst({ where: { sharedBy } });
}

/** The program itself, and then the others with which it shares a list. */
export async function withSharers(tx: Transaction, programId: string): Promise<string[]> {
  const shared = await findSharedList(tx, programId);
  return [...new Set([programId, ...(shared ? await programsOf(tx, shared) : [])])];
}

/** Gives programs the institution's last submission. Withdrawn ones too, since they may come back. */
export function passOn(
  tx: Transaction,
  shared: RankingList,
  program: Prisma.ProgramWhereInput = {},
): Promise<RankingList[]> {
  const { sharedById, submittedAt, submittedBy, edited } = shared;
  if (!sharedById || !submittedAt) return Promise.resolve([]);
  const submitted = shared.submitted as string[][];
  const draft = submitted.map((members) => ({ name: "", members }));
  return tx.rankingList.updateManyAndReturn({
    where: { program: { ...program, institutionId: sharedById } },
    data: { submitted, submittedAt, submittedBy, draft, edited, revision: { increment: 1 } },
  });
}

/** A new program chooses as the others of its institution do, if they have one list. */
export async function joinSharedList(
  tx: Transaction,
  { id, institutionId }: Program,
): Promise<void> {
  const shared = await findSharedList(tx, id);
  if (!shared) return;
  const sibling = await tx.program.findFirst({
    where: { institutionId, id: { not: id }, withdrawnAt: null },
    orderBy: { code: "asc" },
  });
  await tx.program.update({
    where: { id },
    data: { choiceRule: sibling?.choiceRule ?? Prisma.DbNull },
  });
  await passOn(tx, shared, { id });
}
