import { readAnswers } from "@/lib/formats/read-answers";
import { MarketError } from "@/lib/matching/market-error";
import { UserError } from "@/lib/platform/errors";
import { serveThread } from "@/lib/platform/thread";

export interface AnswersFileTask {
  file: { name: string; bytes: Uint8Array };
  ids: Parameters<typeof readAnswers>[1];
}

serveThread(({ file, ids }: AnswersFileTask) =>
  readAnswers(file, ids).catch((error: unknown) => {
    throw error instanceof MarketError ? new UserError(error.message, "file") : error;
  }),
);
