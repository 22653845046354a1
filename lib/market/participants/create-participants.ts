import { randomInt } from "node:crypto";
import type { Applicant, Program } from "@/generated/prisma/client";
import type { Prisma, Transaction } from "@/lib/platform/database";

/* These check nothing: the calling use case authorises and holds the cycle's lock. */

type NewRow<Input> = Omit<Input, "code"> & { code?: string | null };

/** No 0, 1, I, L, O or U, so that a code can be read aloud. */
const CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTVWXYZ";

function drawCode(prefix: string): string {
  const letters = Array.from({ length: 8 }, () => CODE_ALPHABET[randomInt(CODE_ALPHABET.length)]);
  return `${prefix}-${letters.join("")}`;
}

export function createApplicant(
  tx: Transaction,
  applicant: NewRow<Prisma.ApplicantCreateManyInput>,
): Promise<Applicant> {
  const { cycleId, code } = applicant;
  return tx.applicant.create({
    data: { ...applicant, code: code ?? drawCode("A"), list: { create: { cycleId } } },
  });
}

export function createProgram(
  tx: Transaction,
  program: NewRow<Prisma.ProgramCreateManyInput>,
): Promise<Program> {
  const { cycleId, code } = program;
  return tx.program.create({
    data: { ...program, code: code ?? drawCode("P"), list: { create: { cycleId } } },
  });
}
