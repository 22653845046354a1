import type { Applicant } from "@/generated/prisma/client";
import { requirePlaceable } from "@/lib/clearing/steps/exceptions";
import { readHistory, type HistoryEntry } from "@/lib/clearing/steps/read-history";
import type { Actor } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle, type AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { placementRows, type PlacementRow } from "@/lib/core/cycles/result-rows";
import { readPresentPlaces, type PresentPlace } from "@/lib/core/offers/present-places";
import { coupleOf } from "@/lib/market/couples/own-couple";
import { readNames } from "@/lib/market/participants/read-names";
import {
  APPLICANT_LIST_COLUMNS,
  listStatusOf,
  listThatCounts,
  type ListStatus,
} from "@/lib/market/rankings/list-status";
import { reportedRun } from "@/lib/outcome/reports/reported-run";
import { db } from "@/lib/platform/database";
import { found, whyRefused } from "@/lib/platform/errors";
import { hasResult } from "./visits";

export interface CaseResult {
  place: PresentPlace;
  programId: string | undefined;
  /** Empty until publication. */
  history: HistoryEntry[];
  /** Of their place and the programs in their history, by code. */
  names: Map<string, string>;
  hasProposal: boolean;
  whyNotPlaceable: string | null;
  /** What became of them in later rounds, as the reports give it. `null` while nothing has. */
  later: Pick<PlacementRow, "status" | "program" | "institution"> | null;
}

export interface Case extends Omit<Applicant, "userId"> {
  hasJoined: boolean;
  /** Where their mail goes once they have joined. */
  accountEmail: string | null;
  listId: string;
  listStatus: ListStatus;
  submittedAt: Date | null;
  applications: number;
  partner: { id: string; name: string; counts: boolean; separation: string | null } | null;
  /** The same person in the round before or after. */
  rounds: { id: string; cycleId: string; name: string; isLater: boolean }[];
  /** Once the match has run. */
  result: CaseResult | null;
}

async function readResult(
  actor: Actor,
  cycle: AdministeredCycle,
  applicant: Applicant,
): Promise<CaseResult> {
  const [cycleId, { code }] = [cycle.id, applicant];
  const run = found(await reportedRun({ actor, cycleId }));
  const runId = run.id;
  const place = found((await readPresentPlaces(db, runId, [code])).at(0));
  const history = cycle.publishedRunId ? await readHistory(db, runId, code) : [];
  const codes = [place, ...history].flatMap(({ programCode }) => programCode ?? []);
  const program = await db.program.findFirst({ where: { cycleId, code: place.programCode ?? "" } });
  const proposals = await db.proposedException.count({ where: { cycleId, applicantCode: code } });
  const [now] = await db.$queryRaw<PlacementRow[]>(placementRows(run, { codes: [code] }));
  return {
    later: now && now.status !== place.status && !place.programCode ? now : null,
    ...{ place, history, programId: program?.id, hasProposal: proposals > 0 },
    names: await readNames(db, cycleId, "programs", codes),
    whyNotPlaceable: await whyRefused(() => requirePlaceable(db, applicant)),
  };
}

async function readRounds(cycle: AdministeredCycle, code: string): Promise<Case["rounds"]> {
  const neighbours = [{ previousRoundId: cycle.id }, { id: cycle.previousRoundId ?? "" }];
  const rounds = await db.cycle.findMany({
    where: { OR: neighbours },
    select: { id: true, name: true, applicants: { where: { code }, select: { id: true } } },
    orderBy: { createdAt: "asc" },
  });
  return rounds.flatMap(({ id: cycleId, name, applicants }) =>
    applicants.map(({ id }) => ({ id, cycleId, name, isLater: cycleId !== cycle.previousRoundId })),
  );
}

/** What the office may know of one applicant without opening a list. */
export async function getCase(request: CycleRequest & { applicantId: string }): Promise<Case> {
  const { cycleId, applicantId } = request;
  const cycle = await getCycle(request);
  const row = found(
    await db.applicant.findFirst({
      where: { id: applicantId, cycleId },
      include: { ...APPLICANT_LIST_COLUMNS, user: { select: { email: true } } },
    }),
  );
  const { userId, user, list, firstOf, secondOf, ...applicant } = row;
  const counting = listThatCounts({ list, firstOf, secondOf });
  const own = await db.rankingList.findUnique({ where: { applicantId }, select: { id: true } });
  const couple = await coupleOf(db, applicantId);
  const partner = couple?.firstId === applicantId ? couple.second : couple?.first;
  return {
    ...applicant,
    hasJoined: userId !== null,
    accountEmail: user?.email ?? null,
    listId: found(own).id,
    listStatus: listStatusOf(counting),
    submittedAt: counting?.submittedAt ?? null,
    applications: await db.application.count({ where: { applicantId } }),
    partner:
      couple && partner
        ? {
            id: partner.id,
            name: partner.name,
            counts: couple.counts,
            separation: couple.separation,
          }
        : null,
    rounds: await readRounds(cycle, row.code),
    result: hasResult(cycle) ? await readResult(request.actor, cycle, row) : null,
  };
}
