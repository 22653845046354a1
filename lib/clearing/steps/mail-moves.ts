import type { Cycle } from "@/generated/prisma/client";
import { mailApplicants, type Note } from "@/lib/clearing/offers/mail-applicants";
import { sayIn } from "@/lib/core/cycles/say";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import { DAY } from "@/lib/core/durations";
import { NOBODY, type Audience } from "@/lib/core/mail/audience";
import { mailAudience } from "@/lib/core/mail/mail-participants";
import { Prisma, type Transaction } from "@/lib/platform/database";
import type { StepDraft } from "./draft-step";

function noteOf({ kind }: StepDraft, cycle: Cycle, at: Date): Note {
  if (kind !== "wave") {
    const paragraphs = ["The match office has changed your result. Sign in to see how, and why."];
    return { subject: "Your result has changed", paragraphs };
  }
  const due = spellTime(new Date(at.getTime() + cycle.answerDays * DAY), cycle.timeZone);
  return {
    subject: "You have a new offer",
    paragraphs: [
      "A place that you were waiting for is now yours. Sign in to see it: results are never sent by mail.",
      `Answer by ${due}. Your page says what happens if you do not.`,
    ],
  };
}

export function staffAffectedBy(
  cycleId: string,
  moves: readonly { from: string | null; to: string | null }[],
): Audience {
  const codes = [...new Set(moves.flatMap(({ from, to }) => [from ?? [], to ?? []].flat()))];
  const staff = Prisma.sql`s."institutionId" IN (
    SELECT "institutionId" FROM "Program" WHERE "cycleId" = ${cycleId} AND code = ANY(${codes}::text[]))`;
  return { ...NOBODY, staff };
}

/** Tells those whom a step moves, and the staff of the programs that they leave or join. */
export async function mailMoves(
  tx: Transaction,
  cycle: Cycle,
  draft: StepDraft,
  at: Date,
): Promise<void> {
  const note = noteOf(draft, cycle, at);
  await mailApplicants(tx, cycle, new Map(draft.moves.map(({ applicant }) => [applicant, note])));
  await mailAudience(tx, cycle.id, staffAffectedBy(cycle.id, draft.moves), () => ({
    subject: `Your places have changed hands: ${cycle.name}`,
    paragraphs: [
      sayIn(cycle)(
        "Someone has joined or left a program of yours. Sign in to see who holds its places now.",
      ),
    ],
  }));
}
