import type { Applicant, Cycle, Program, Run } from "@/generated/prisma/client";
import { readEntry } from "@/lib/clearing/proofs/entries";
import type { RunOptions } from "@/lib/clearing/runs/run-options";
import type { RunOutcome } from "@/lib/clearing/runs/solve-snapshot.thread";
import { selectionOf } from "@/lib/core/fields/choice-rule";
import { whyIneligible } from "@/lib/core/fields/describe-rule";
import { readShownFields } from "@/lib/core/fields/read-fields";
import { readNames } from "@/lib/market/participants/read-names";
import { LATE_APPLICATIONS } from "@/lib/market/rankings/late-applicants";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { explainFill, type Fill } from "./explain-fill";
import { explainPair, ownSideOf, type PairExplanation } from "./explain-pair";
import { explainPresent, type PresentReason } from "./explain-present";
import { hasEqualSwap } from "./find-equal-swap";
import { readContests } from "./read-contests";
import { readValuesAt, type Chooser } from "./read-standings";
import type { WhyNot } from "./why-not";

/** What only the office is told, in place of "no seats" or "not ranked". */
export type TrueReason =
  WhyNot | { kind: "withdrawn" | "no-application" | "no-list" | "applied-late" };

export interface ProgramReason extends Fill {
  id: string;
  code: string;
  name: string;
  /** On the applicant's list, from 1. */
  tier: number;
  /** To their result in the match. */
  relation: "better" | "placed" | "equal" | "lower";
  /** How many the program ranked. */
  listed: number;
  /** Only for a program that they ranked above their result. */
  why?: TrueReason;
  /** Withheld until publication: the office could still reopen, and steer by it. */
  lottery?: number;
  /** What their own seat was reserved for. */
  reservedFor?: string;
  /** Of a program that did not run: how many would prefer it, if they are enough to run it. */
  preferredBy?: number;
  /** Under `best-ranks`: trading results with someone placed there would be equally good. */
  hasEqualSwap?: boolean;
  /** Only where it adds to the reason in the match. */
  now?: PresentReason;
}

export interface CaseExplanation {
  /** Down their list. For one of a couple, their own side of the joint list. */
  programs: ProgramReason[];
  pair?: PairExplanation;
  /** Programs have no order then. */
  optimises: boolean;
}

function repeats(now: PresentReason, { why, last, seats, held }: ProgramReason): boolean {
  if (!why) return false;
  if (now.kind === "limit-reached") return why.kind === "group-full";
  if (now.kind === "full") return held >= seats && now.last?.position === last?.position;
  if (now.kind !== "free" || now.seats !== seats - held) return false;
  return why.kind === "reserved-for-others" || (why.kind !== "group-full" && now.wave !== "due");
}

/** The whole truth about one applicant's result. It shows lists, so only within a recorded visit. */
export async function explainCase(
  cycle: Cycle,
  { id: runId, snapshotId, options, outcome }: Run,
  { id: applicantId, code: applicantCode }: Applicant,
): Promise<CaseExplanation> {
  const cycleId = cycle.id;
  const { member } = await readEntry(snapshotId, "applicants", applicantCode);
  const placement = found(await db.placement.findFirst({ where: { runId, applicantCode } }));
  const { couple } = member;
  const pair = couple && (await explainPair(cycleId, runId, couple));
  const tiers = couple
    ? ownSideOf(couple, { ...placement, programCode: null }, couple.ranking.length)
    : member.ranking;
  const resultTier = (pair ?? placement).tier ?? Infinity;
  const codes = tiers.flat();
  const { mechanism, objective } = options as RunOptions;
  const entrant = { cycle, runId, snapshotId, mechanism, member, placement };
  const contests = await readContests(entrant, codes);
  const names = await readNames(db, cycleId, "programs", codes);
  const rows = await db.program.findMany({ where: { cycleId, code: { in: codes } } });
  const fields = await readShownFields(db, cycleId, "office");
  const presentAt = await explainPresent(entrant, contests, fields);
  const { closedButWanted } = outcome as unknown as RunOutcome;

  async function whyUnranked(program: Program, chooser: Chooser): Promise<TrueReason | undefined> {
    const { selection, ranking } = chooser;
    const values = await readValuesAt(cycle, applicantCode, program.code);
    const reasons = whyIneligible(selection, fields, values, { isOwn: false });
    if (reasons.length > 0) return { kind: "not-eligible", reasons };
    if (!(await db.application.count({ where: { applicantId, programId: program.id } }))) {
      return { kind: "no-application" };
    }
    if (ranking.flat().length === 0) return { kind: "no-list" };
    const late = await db.$queryRaw<unknown[]>`
      SELECT 1 FROM ${LATE_APPLICATIONS} late
      WHERE "applicantId" = ${applicantId} AND "programId" = ${program.id}`;
    return late.length > 0 ? { kind: "applied-late" } : undefined;
  }

  async function whyRefused(program: Program, chooser: Chooser, why: WhyNot): Promise<TrueReason> {
    if (program.withdrawnAt) return { kind: "withdrawn" };
    if (why.kind === "not-ranked") return (await whyUnranked(program, chooser)) ?? why;
    if (why.kind !== "lost-lottery" || cycle.state === "published") return why;
    return { ...why, cutoff: { ...why.cutoff, lottery: 0 } };
  }

  async function explain(code: string, tier: number): Promise<ProgramReason> {
    const program = found(rows.find((row) => row.code === code));
    const { ranking } = contests.programAt(code);
    const chooser = { code, ranking, selection: selectionOf(program, cycle) };
    const isPlace = code === placement.programCode;
    const relation = tier < resultTier ? "better" : tier > resultTier ? "lower" : "equal";
    const { reservedFor } = placement;
    const why = relation === "better" && !isPlace ? contests.whyNotAt(code, "open") : undefined;
    const isContested =
      contests.optimises &&
      (why?.kind === "better-overall" || why?.kind === "group-full") &&
      ranking.some((tied) => tied.includes(applicantCode));
    const reason: ProgramReason = {
      ...{ id: program.id, code, name: names.get(code) ?? code, listed: ranking.flat().length },
      tier: isPlace ? resultTier : tier,
      relation: isPlace ? "placed" : relation,
      ...(await explainFill({ entrant, contests, fields }, chooser, why)),
      why: why && (await whyRefused(program, chooser, why)),
      lottery: cycle.state === "published" ? contests.lotteryAt(code) : undefined,
      reservedFor: isPlace && reservedFor ? contests.facts.traitLabel(reservedFor) : undefined,
      hasEqualSwap: isContested
        ? await hasEqualSwap(entrant, contests, code, objective)
        : undefined,
      preferredBy: closedButWanted?.find((each) => each.program === code)?.preferredBy,
    };
    const now = program.withdrawnAt ? undefined : await presentAt(chooser, tier);
    return now && !repeats(now, reason) ? { ...reason, now } : reason;
  }

  const programs: ProgramReason[] = [];
  for (const [index, tier] of tiers.entries()) {
    for (const code of tier) programs.push(await explain(code, index + 1));
  }
  programs.sort((first, second) => first.tier - second.tier);
  return { programs, pair, optimises: contests.optimises };
}
