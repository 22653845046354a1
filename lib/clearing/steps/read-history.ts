import type { AnswerName, AnswerSource, StepKind } from "@/generated/prisma/enums";
import { answerReceipt } from "@/lib/clearing/offers/store-answers";
import type { Transaction } from "@/lib/platform/database";

interface Moved {
  kind: Exclude<StepKind, "seats">;
  step: number;
  wave: number | null;
  fromCode: string | null;
  reason: string;
  madeBy: string | null;
  confirmedBy: string | null;
}

interface Answered {
  kind: "answer";
  answer: AnswerName;
  source: AnswerSource;
  enteredBy: string | null;
  receipt: string;
}

/** `programCode` is the place that they got, or that they answered for. */
export type HistoryEntry = { at: Date; programCode: string | null } & (
  { kind: "result" } | Moved | Answered
);

/** One applicant's, oldest first. The caller authorises, and asks what may be disclosed. */
export async function readHistory(
  tx: Transaction,
  runId: string,
  applicantCode: string,
): Promise<HistoryEntry[]> {
  const where = { runId, applicantCode };
  const cycle = await tx.cycle.findUniqueOrThrow({ where: { publishedRunId: runId } });
  const first = await tx.placement.findFirst({ where });
  const answers = await tx.answer.findMany({ where, orderBy: { id: "asc" } });
  const moves = await tx.stepMove.findMany({
    where,
    include: { step: { omit: { changes: true } } },
    orderBy: { number: "asc" },
  });
  const later: [order: number, entry: HistoryEntry][] = [
    ...answers.map((row): [number, HistoryEntry] => {
      const { at, programCode, answer, source, enteredBy } = row;
      return [
        row.id,
        { kind: "answer", at, programCode, answer, source, enteredBy, receipt: answerReceipt(row) },
      ];
    }),
    ...moves.map(({ step, fromCode, toCode: programCode }): [number, HistoryEntry] => {
      const { at, wave, reason, madeBy, confirmedBy } = step;
      const kind = step.kind as Moved["kind"];
      const entry = { kind, step: step.number, at, wave, reason, madeBy, confirmedBy };
      return [step.answersThrough + 0.5, { ...entry, fromCode, programCode }];
    }),
  ];
  const at = cycle.placesReleasedAt ?? cycle.publishedAt ?? cycle.createdAt;
  return [
    { kind: "result", at, programCode: first?.programCode ?? null },
    ...later.sort(([a], [b]) => a - b).map(([, entry]) => entry),
  ];
}
