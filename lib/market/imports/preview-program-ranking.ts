import { staffedBy } from "@/lib/core/access";
import type { Actor } from "@/lib/core/actor";
import { inMegabytes, OWN_RANKING_BYTES } from "@/lib/formats/sheets/limits";
import type { NamedTier } from "@/lib/formats/sheets/read-own-ranking";
import type { Answers, NamedFile, Report } from "@/lib/formats/sheets/reading";
import { getList } from "@/lib/market/rankings/get-list";
import { db } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { runInThread } from "@/lib/platform/thread";
import { rewordReport } from "./reword-report";

export interface RankingPreview extends Report {
  /** Absent while there is a problem or an open question. */
  readonly tiers?: NamedTier[];
}

function parseCutoffs(text: string): number[] {
  // "90,80" is two numbers, but "7,5; 6,5" has decimal commas.
  const words = /[\s;]/.test(text.trim()) ? text.split(/,?[\s;]+/) : text.split(",");
  const cutoffs = words.filter(Boolean).map((word) => Number(word.replace(",", ".")));
  if (cutoffs.every(Number.isFinite) && cutoffs.length <= 100) return cutoffs;
  throw new UserError(
    "Write the cut-offs as numbers with spaces between them, such as 90 80 70.",
    "cutoffs",
  );
}

/** Turns a file into tiers for one program. Nothing is stored: saving them is an ordinary edit. */
export async function previewProgramRanking(request: {
  actor: Actor;
  programId: string;
  file: NamedFile;
  answers: Answers;
  cutoffs: string;
}): Promise<RankingPreview> {
  const { actor, programId, file, answers } = request;
  const { code, name, cycle } = found(
    await db.program.findFirst({
      where: { id: programId, institution: staffedBy(actor) },
      include: { cycle: { omit: { seed: true } } },
    }),
  );
  if (file.bytes.length > OWN_RANKING_BYTES)
    throw new UserError(`The limit for this file is ${inMegabytes(OWN_RANKING_BYTES)}.`);
  const { candidates } = await getList({ actor, owner: { programId } });
  const options = {
    program: { id: code, name },
    applicants: candidates.map(({ id, name }) => ({ id, name })),
    answers,
    cutoffs: parseCutoffs(request.cutoffs),
  };
  return rewordReport(
    await runInThread<RankingPreview>("market/imports/own-ranking", { file, options }),
    cycle,
  );
}
