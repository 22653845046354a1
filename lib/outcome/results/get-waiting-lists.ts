import { showsPositions } from "@/lib/clearing/offers/draw-lines";
import { findOwnList, type OwnList } from "@/lib/clearing/proofs/find-own-list";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { readsOnly } from "@/lib/core/fields/choice-rule";
import { readPresentPlaces } from "@/lib/core/offers/present-places";
import { readProspects, warningOf, type Prospect } from "@/lib/market/choice/read-prospects";
import { readNames } from "@/lib/market/participants/read-names";
import { findReleased } from "@/lib/outcome/explanations/find-released";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { readSeatFacts } from "../explanations/read-seat-facts";

export interface WaitingList {
  code: string;
  name: string;
  /** On the applicant's own list, from 1. */
  tier: number;
  /** Only with open cut-offs. From 1, or `null` if the program did not rank them. */
  position?: number | null;
  /** Beside a position: the traits of theirs for which it reserves seats. */
  reservedFor?: string[];
  /** Why they are not eligible there, as far as the fields that they see can tell. */
  ineligible?: string;
}

/** Whether an offer can still come from it, for all that the applicant may know. */
export function mayOffer({ position, ineligible }: WaitingList): boolean {
  return position !== null && !ineligible;
}

/** Those who have left the lists since the lines were drawn no longer count. */
async function readPositions(
  { code }: OwnList,
  runId: string,
  codes: readonly string[],
  prospects: Map<string, Prospect>,
): Promise<Map<string, number | null>> {
  // A position, or having none, would give a hidden value away.
  const shown = codes.filter((program) => {
    const prospect = prospects.get(program);
    return !prospect || readsOnly(prospect.selection.rule, prospect.fields);
  });
  const rows = await db.$queryRaw<{ program: string; position: number | null }[]>`
    SELECT l."programCode" AS program, own.at - (
      SELECT count(*)::int FROM "PresentPlace"
      WHERE "runId" = ${runId} AND "hasLeftLists" AND "applicantCode" = ANY(l.applicants[1:own.at])
    ) AS position
    FROM "WaitingLine" l, array_position(l.applicants, ${code}::text) AS own (at)
    WHERE l."runId" = ${runId} AND l."programCode" = ANY(${shown}::text[])`;
  const positions = new Map(rows.map(({ program, position }) => [program, position]));
  return new Map(shown.map((program) => [program, positions.get(program) ?? null]));
}

/**
 * Where an applicant is in line, best first. Without open cut-offs it reads no program's list, so
 * it cannot differ by whether one ranked them.
 */
export async function getWaitingLists({ actor, cycleId }: CycleRequest): Promise<WaitingList[]> {
  const own = await findOwnList({ actor, owner: { cycleId } });
  const released = await findReleased(own);
  if (!released) return [];
  const { runId, member } = released;
  const [place] = await readPresentPlaces(db, runId, [own.code]);
  if (!place.isInLine) return [];

  // Someone who was released waits only above the place that they lost.
  const lost = await db.stepMove.findMany({
    where: { runId, applicantCode: own.code, toCode: null },
  });
  const held = [place.programCode, ...lost.map(({ fromCode }) => fromCode)];
  const end = member.ranking.findIndex((tier) => tier.some((code) => held.includes(code)));
  const better = member.ranking.slice(0, end < 0 ? undefined : end);
  const codes = better.flat();
  const gone = await db.$queryRaw<{ code: string }[]>`
    SELECT code FROM "Program" WHERE "cycleId" = ${cycleId} AND code = ANY(${codes}::text[])
      AND ("withdrawnAt" IS NOT NULL OR code IN (
        SELECT "programCode" FROM "ProgramOutcome" WHERE "runId" = ${runId} AND closed))`;
  const prospects = await readProspects(db, { id: found(own.list.applicantId), cycleId }, codes);
  const names = await readNames(db, cycleId, "programs", codes);
  const positions = showsPositions(own.cycle)
    ? await readPositions(own, runId, codes, prospects)
    : undefined;
  const facts = await readSeatFacts({ id: runId, cycleId }, [...(positions?.keys() ?? [])]);
  const reservedFor = (code: string): string[] | undefined =>
    facts.cutoffs
      .get(code)
      ?.kinds?.flatMap(({ trait }) =>
        trait && member.traits?.includes(trait) ? facts.traitLabel(trait) : [],
      );
  return better.flatMap((tier, at) =>
    tier
      .filter((code) => !gone.some((program) => program.code === code))
      .map((code) => ({
        code,
        name: names.get(code) ?? code,
        tier: at + 1,
        ineligible: warningOf(prospects.get(code)),
        ...(positions?.has(code) && {
          position: positions.get(code),
          reservedFor: reservedFor(code),
        }),
      })),
  );
}
