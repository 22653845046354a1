import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import type { Answer } from "@/lib/matching/refill/wave-record";
import { db } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { runInThread } from "@/lib/platform/thread";
import type { AnswersFileTask } from "./answers-file.thread";
import { enterAnswers } from "./give-answers";

/** From CSV or a workbook, all or none. Importing the same file again changes nothing. */
export async function importAnswers(
  request: CycleRequest & Pick<AnswersFileTask, "file">,
): Promise<{ read: number; recorded: number }> {
  const { actor, cycleId, file } = request;
  authorise(actor, "change", cycleId);
  const [codes] = await db.$queryRaw<{ applicants: string[]; programs: string[] }[]>`
    SELECT ARRAY(SELECT code FROM "Applicant" WHERE "cycleId" = ${cycleId}) AS applicants,
      ARRAY(SELECT code FROM "Program" WHERE "cycleId" = ${cycleId}) AS programs`;
  const task: AnswersFileTask = {
    file,
    ids: { applicants: { ids: codes.applicants }, programs: { ids: codes.programs } },
  };
  const rows = await runInThread<Answer[]>("clearing/offers/answers-file", task);
  if (rows.length === 0) throw new UserError("That file has no answer in it.", "file");
  if (rows.some(({ answer, program }) => answer === "accept" && program === undefined))
    throw new UserError("Each answer must name its place, in a column headed “program”.", "file");
  const distinct = new Map(rows.map((row) => [JSON.stringify(row), row]));
  const answers = [...distinct.values()].map(({ applicant, answer, program }) => ({
    applicantCode: applicant,
    answer,
    programCode: program ?? null,
  }));
  return { read: answers.length, recorded: await enterAnswers({ actor, cycleId, answers }) };
}
