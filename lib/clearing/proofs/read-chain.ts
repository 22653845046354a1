import type { ChainStep, Link } from "@/lib/formats/proofs/chain";
import type { PersonalProof } from "@/lib/formats/proofs/personal-proof";
import { answerReceipt } from "@/lib/clearing/offers/store-answers";
import { db } from "@/lib/platform/database";
import { readPath } from "./stored-tree";

export interface StoredStep {
  kind: ChainStep["kind"];
  changes: string;
  answersThrough: number;
  digest: string;
  moves: ChainStep["moves"];
}

/** As text, which is far cheaper to hand to a thread. `answersIn` reads it. */
export async function readAnswersJson(runId: string, through: number): Promise<string> {
  const [{ json }] = await db.$queryRaw<{ json: string }[]>`
    SELECT coalesce(json_agg(given ORDER BY id), '[]')::text AS json FROM (
      SELECT id, "applicantCode" AS applicant, answer, "programCode" AS program, salt, at
      FROM "Answer" WHERE "runId" = ${runId} AND id <= ${through}) given`;
  return json;
}

/** For a bundle. Reasons and administrators' names stay out. */
export async function readChain(runId: string): Promise<{ steps: StoredStep[]; answers: string }> {
  const steps = await db.$queryRaw<StoredStep[]>`
    SELECT kind::text, changes, "answersThrough", digest, (
      SELECT coalesce(json_agg(json_build_object(
        'applicant', "applicantCode", 'from', "fromCode", 'to', "toCode")), '[]')
      FROM "StepMove" m WHERE m."runId" = s."runId" AND m.number = s.number
    ) AS moves
    FROM "Step" s WHERE "runId" = ${runId} ORDER BY number`;
  return { steps, answers: await readAnswersJson(runId, steps.at(-1)?.answersThrough ?? 0) };
}

interface OwnLeaf {
  code: string;
  leaf: number;
  leafCount: number;
  firstPlace: string | null;
}

/** A participant's part of what followed the result. Only an applicant has a leaf. */
export async function readOwnChain(
  runId: string,
  own?: OwnLeaf,
): Promise<Pick<PersonalProof, "chain" | "answers">> {
  const steps = await db.step.findMany({
    where: { runId },
    orderBy: { number: "asc" },
    select: { link: true, digest: true, answersThrough: true },
  });
  const last = steps.at(-1);
  const chain = last && { digest: last.digest, links: steps.map(({ link }) => link as Link) };
  if (!own) return chain ? { chain } : {};

  const where = { runId, applicantCode: own.code };
  const rows = await db.answer.findMany({ where, orderBy: { id: "asc" } });
  const answers = rows.map((row) => {
    const { answer, programCode: program, at, salt } = row;
    return { answer, program, at: at.toISOString(), salt, receipt: answerReceipt(row) };
  });
  const given = answers.length > 0 ? { answers } : {};
  if (!chain) return given;

  const move = await db.stepMove.findFirst({ where, orderBy: { number: "desc" } });
  const path = await readPath({ latestStepOf: runId }, own.leaf, own.leafCount);
  // Only the latest step's tree is kept, so one that came meanwhile means starting again.
  if ((await db.step.count({ where: { runId } })) > steps.length) return readOwnChain(runId, own);

  const sealed = rows.filter(({ id }) => id <= last.answersThrough);
  const movedAfter = move ? steps[move.number - 1].answersThrough : 0;
  const hasDeclined = sealed.some(({ id, answer }) => id > movedAfter && answer === "decline");
  const program = hasDeclined ? null : move ? move.toCode : own.firstPlace;
  const byHand = program !== null && chain.links[(move?.number ?? 0) - 1]?.kind === "placement";
  return {
    ...given,
    chain: { ...chain, standing: { program, byHand, answers: sealed.length, path } },
  };
}
