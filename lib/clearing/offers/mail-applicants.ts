import type { Cycle } from "@/generated/prisma/client";
import { applicantsWithCodes } from "@/lib/core/mail/audience";
import { inMailBatches, mailAudience, type Note } from "@/lib/core/mail/mail-participants";
import type { Transaction } from "@/lib/platform/database";

export type { Note };

/** By applicants' codes. Mail is not private, so a note names no place. */
export async function mailApplicants(
  tx: Transaction,
  cycle: Cycle,
  notes: ReadonlyMap<string, Note>,
): Promise<void> {
  for (const codes of inMailBatches([...notes.keys()])) {
    await mailAudience(tx, cycle.id, applicantsWithCodes(codes), ({ code }) => {
      const note = notes.get(code!)!;
      return { ...note, subject: `${note.subject}: ${cycle.name}` };
    });
  }
}
