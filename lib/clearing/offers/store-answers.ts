import { randomUUID } from "node:crypto";
import type { Answer, AnswerSource } from "@/generated/prisma/client";
import { spellTime } from "@/lib/core/cycles/zoned-time";
import type { ReleasedCycle } from "@/lib/core/offers/lock-released";
import { answerReceiptOf } from "@/lib/formats/proofs/chain";
import type { Transaction } from "@/lib/platform/database";
import { mailApplicants, type Note } from "./mail-applicants";

export type GivenAnswer = Pick<Answer, "applicantCode" | "answer" | "programCode">;

export function answerReceipt(row: GivenAnswer & Pick<Answer, "salt" | "at">): string {
  const { applicantCode: applicant, programCode: program, at } = row;
  return answerReceiptOf({ ...row, applicant, program, at: at.toISOString() });
}

const LEADS: Record<AnswerSource, [subject: string, lead: string]> = {
  applicant: ["Your answer is recorded", "Your answer was recorded"],
  office: ["Your answer is recorded", "The match office entered an answer for you"],
  silence: [
    "Your time to answer has ended",
    "You had not answered, so the cycle's rule for silence was applied",
  ],
};

/** At most one for each person. The caller holds their present places, and has judged the answers. */
export async function storeAnswers(
  tx: Transaction,
  cycle: ReleasedCycle,
  answers: readonly GivenAnswer[],
  { source, enteredBy }: { source: AnswerSource; enteredBy?: string },
): Promise<void> {
  if (answers.length === 0) return;
  const at = new Date();
  const rows = answers.map(({ applicantCode, answer, programCode }) => ({
    ...{ applicantCode, answer, programCode },
    salt: randomUUID(),
  }));
  await tx.$executeRaw`
    WITH given AS (
      INSERT INTO "Answer" ("runId", source, "enteredBy", at, "applicantCode", answer, "programCode", salt)
      SELECT ${cycle.runId}, ${source}::"AnswerSource", ${enteredBy ?? null}, ${at}::timestamptz, *
      FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS row ("applicantCode" text, answer "AnswerName", "programCode" text, salt text)
      RETURNING "applicantCode", answer
    )
    UPDATE "PresentPlace" s SET answer = g.answer,
      "hasWaited" = s."hasWaited" OR (g.answer = 'wait' AND s."programCode" IS NOT NULL),
      "hasLeftLists" = s."hasLeftLists" OR g.answer <> 'wait',
      "programCode" = CASE WHEN g.answer <> 'decline' THEN s."programCode" END,
      tier = CASE WHEN g.answer <> 'decline' THEN s.tier END,
      "reservedFor" = CASE WHEN g.answer <> 'decline' THEN s."reservedFor" END,
      "byHand" = CASE WHEN g.answer <> 'decline' THEN s."byHand" END
    FROM given g WHERE s."runId" = ${cycle.runId} AND s."applicantCode" = g."applicantCode"`;
  const [subject, lead] = LEADS[source];
  const recorded = `${lead} on ${spellTime(at, cycle.timeZone)}. Sign in to see it.`;
  const notes = rows.map((row): [string, Note] => [
    row.applicantCode,
    { subject, paragraphs: [recorded, `Keep this receipt: ${answerReceipt({ ...row, at })}`] },
  ]);
  await mailApplicants(tx, cycle, new Map(notes));
}
