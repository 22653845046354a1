// The files that the cases read.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeOutput } from "@/cli/files";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { createRandom, type Random } from "@/lib/matching/lottery/random";

/** An admissions office's own files: a row for each candidate, with a score and choices. */
export interface Candidates {
  readonly candidates: number;
  readonly choices: number;
}

/** In a pattern, `A` stands for any capital and `9` for any digit. */
const APPLICANT_ID = "AA9999999";
const PROGRAM_ID = "9999-999A9";

function drawIds(count: number, pattern: string, random: Random): string[] {
  const draw = (mark: string): string =>
    mark === "A" ? String.fromCharCode(65 + random() * 26) : `${Math.floor(random() * 10)}`;
  const ids = new Set<string>();
  while (ids.size < count) ids.add(pattern.replace(/[A9]/g, draw));
  return [...ids];
}

/** Ids as an office has them: text, in no order. */
export function withTextIds(market: IndexedMarket): IndexedMarket {
  const { applicants, programs } = market;
  const random = createRandom("ids");
  return {
    ...market,
    applicants: { ...applicants, ids: drawIds(applicants.ids.length, APPLICANT_ID, random) },
    programs: { ...programs, ids: drawIds(programs.ids.length, PROGRAM_ID, random) },
  };
}

/** There is a program for every 150 candidates, and a seat for about every third. */
export async function writeCandidates(
  folder: string,
  { candidates, choices }: Candidates,
): Promise<void> {
  const random = createRandom("candidates");
  const programs = drawIds(Math.ceil(candidates / 150), PROGRAM_ID, random);
  function* rows(): Generator<string> {
    const headings = Array.from({ length: choices }, (_, at) => `choice ${at + 1}`);
    yield `candidate,score,${headings.join()}\n`;
    for (const id of drawIds(candidates, APPLICANT_ID, random)) {
      const chosen = new Set<string>();
      // The first programs are chosen far more often than the last.
      while (chosen.size < choices)
        chosen.add(programs[Math.floor(random() ** 1.5 * programs.length)]);
      const score = 100 + 200 * (random() + random());
      yield `${id},${score.toFixed(5)},${[...chosen].join()}\n`;
    }
  }
  mkdirSync(folder, { recursive: true });
  await writeOutput(join(folder, "programs.csv"), [
    "program,capacity\n",
    ...programs.map((id) => `${id},${10 + Math.floor(random() * 80)}\n`),
  ]);
  await writeOutput(join(folder, "candidates.csv"), rows());
}
