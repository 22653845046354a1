import type { Applicant, Cycle, Program } from "@/generated/prisma/client";
import { cycleRules, type CycleRules } from "@/lib/core/cycles/cycle-settings";
import type { ByField } from "@/lib/matching/every-field";
import { Prisma } from "@/lib/platform/database";

/*
 * What a copy of a cycle and a further round take over. Every column is named, so that a new one
 * does not compile until someone has decided. "own" ones start afresh, or the caller sets them.
 */

type Columns<Row> = ByField<Row, "carried" | "own">;

const CYCLE = {
  kind: "carried",
  importsOnly: "carried",
  choiceRule: "carried",
  reserves: "carried",
  lastTie: "carried",
  timeZone: "carried",
  openCutoffs: "carried",
  secondApproval: "carried",
  hasOffers: "carried",
  answerDays: "carried",
  silenceMeans: "carried",
  listsClosedAt: "own",
  silenceDueAt: "own",
  // Last time's public value is known by now, so the office is asked for a new source.
  lotterySource: "own",
  lotteryValue: "own",
  id: "own",
  name: "own",
  state: "own",
  allowSignUp: "own",
  seed: "own",
  publishedRunId: "own",
  previousRoundId: "own",
  createdAt: "own",
  opensAt: "own",
  openedAt: "own",
  applicationsCloseAt: "own",
  applicationsRemindedFor: "own",
  closesAt: "own",
  closedAt: "own",
  remindedFor: "own",
  releaseAt: "own",
  releaseRunId: "own",
  publishedAt: "own",
  placesAt: "own",
  placesReleasedAt: "own",
  abandonedAt: "own",
  abandonReason: "own",
  voidRunId: "own",
} satisfies Columns<Omit<Cycle, keyof CycleRules>>;

const PROGRAM: Columns<Program> = {
  code: "carried",
  name: "carried",
  city: "carried",
  description: "carried",
  choiceRule: "carried",
  minimumScore: "carried",
  reserves: "carried",
  lastTie: "carried",
  minimum: "carried",
  latitude: "carried",
  longitude: "carried",
  id: "own",
  cycleId: "own",
  institutionId: "own",
  capacity: "own",
  revertsToId: "own",
  withdrawnAt: "own",
};

const APPLICANT: Columns<Applicant> = {
  code: "carried",
  name: "carried",
  email: "carried",
  latitude: "carried",
  longitude: "carried",
  userId: "carried",
  fieldValues: "carried",
  invitedEmail: "own",
  id: "own",
  cycleId: "own",
  withdrawnAt: "own",
};

function carriedIn<Row>(columns: Columns<Row>): (keyof Row & string)[] {
  return (Object.keys(columns) as (keyof Row & string)[]).filter(
    (column) => columns[column] === "carried",
  );
}

export function carriedSettings(cycle: Cycle): Omit<Prisma.CycleUncheckedCreateInput, "name"> {
  const carried = carriedIn<typeof CYCLE>(CYCLE).map((column) => [
    column,
    cycle[column] ?? undefined,
  ]);
  return { ...cycleRules.parse(cycle), ...Object.fromEntries(carried) };
}

/** A list of columns for SQL, each behind `table.` if that is given. */
export function carriedColumns(model: "Program" | "Applicant", table?: string): Prisma.Sql {
  const columns = model === "Program" ? carriedIn(PROGRAM) : carriedIn(APPLICANT);
  return Prisma.raw(columns.map((column) => `${table ? `${table}.` : ""}"${column}"`).join());
}
