import { readHistory, type HistoryEntry } from "@/lib/clearing/steps/read-history";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readPresentPlaces, type PresentPlace } from "@/lib/core/offers/present-places";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { releasedRun } from "./released-run";

export interface Case {
  code: string;
  name: string;
  email: string | null;
  place: PresentPlace;
  history: HistoryEntry[];
  /** Of the programs in their history, by code. */
  names: Map<string, string>;
  hasProposal: boolean;
}

/** One applicant's present place and history, for the office. */
export async function getCase(request: CycleRequest & { applicantId: string }): Promise<Case> {
  const { cycleId, applicantId } = request;
  const { runId } = await releasedRun(request);
  const { code, name, email } = found(
    await db.applicant.findFirst({ where: { id: applicantId, cycleId } }),
  );
  const [place] = await readPresentPlaces(db, runId, [code]);
  const history = await readHistory(db, runId, code);
  return {
    ...{ code, name, email, history },
    place: found(place),
    names: await readNames(
      db,
      cycleId,
      "programs",
      history.flatMap((entry) => entry.programCode ?? []),
    ),
    hasProposal:
      (await db.proposedException.count({ where: { cycleId, applicantCode: code } })) > 0,
  };
}
