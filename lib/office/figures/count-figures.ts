import type { PastFigure } from "@/generated/prisma/client";
import { marketWork } from "@/lib/core/cycles/market-work";
import { choiceRuleOf, readsOnly, type ChoiceRule } from "@/lib/core/fields/choice-rule";
import { describeRule } from "@/lib/core/fields/describe-rule";
import type { ShownField } from "@/lib/core/fields/field-access";
import { readFields, readShownFields } from "@/lib/core/fields/read-fields";
import { FEWEST_PEOPLE, type Withheld } from "@/lib/market/figures/past-figure";
import { readDemand, withDetails } from "@/lib/outcome/reports/read-demand";
import { db } from "@/lib/platform/database";

type Figure = Omit<PastFigure, "figuresId">;

interface Counting {
  /** The earlier cycle, and its published run. */
  cycleId: string;
  runId: string;
  forCycleId: string;
}

interface Counterpart {
  programId: string;
  code: string;
  choiceRule: unknown;
  /** These three are of the first result, as a cut-off is. */
  seats: number;
  filled: number;
  onOpenSeats: number;
}

/** Codes get reused for other programs, so they only tell an institution's namesakes apart. */
function readCounterparts({ cycleId, runId, forCycleId }: Counting): Promise<Counterpart[]> {
  return db.$queryRaw`
    WITH named AS (
      SELECT p.*, i.name AS institution, count(*) OVER (PARTITION BY i.id, p.name) AS namesakes
      FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."cycleId" IN (${cycleId}, ${forCycleId}) AND p."withdrawnAt" IS NULL
    )
    SELECT present.id AS "programId", past.code, past."choiceRule",
      coalesce(held.filled, 0) AS filled, coalesce(held.open, 0) AS "onOpenSeats",
      past.capacity + coalesce(moved.seats, 0) AS seats
    FROM named present
    JOIN named past ON (past.institution, past.name) = (present.institution, present.name)
      AND (past.code = present.code OR past.namesakes + present.namesakes = 2)
    LEFT JOIN (
      SELECT "programCode", count(*)::int AS filled,
        count(*) FILTER (WHERE "reservedFor" IS NULL)::int AS open
      FROM "Placement" WHERE "runId" = ${runId} GROUP BY 1
    ) held ON held."programCode" = past.code
    LEFT JOIN (
      SELECT "toCode", sum(seats)::int AS seats FROM "SeatMove" WHERE "runId" = ${runId} GROUP BY 1
    ) moved ON moved."toCode" = past.code
    WHERE present."cycleId" = ${forCycleId} AND past."cycleId" = ${cycleId}`;
}

function whyWithheld(rule: ChoiceRule, fields: ShownField[], people: number): Withheld | null {
  if (!readsOnly(rule, fields)) return "hidden";
  // The last person taken may then have a far lower score than someone turned away.
  if (rule.method !== "rule" || rule.criteria[0].kind !== "sum") return "priority";
  return people < FEWEST_PEOPLE ? "few" : null;
}

async function countFigures(counting: Counting): Promise<Figure[]> {
  const { cycleId, runId, forCycleId } = counting;
  const run = { id: runId, cycleId };
  const cycle = await db.cycle.findUniqueOrThrow({ where: { id: cycleId }, omit: { seed: true } });
  const hiddenNow = (await readFields(db, forCycleId)).filter((field) => !field.seenByApplicant);
  const fields = (await readShownFields(db, cycleId, "applicant")).filter(
    ({ key }) => !hiddenNow.some((field) => field.key === key),
  );
  const counterparts = new Map((await readCounterparts(counting)).map((each) => [each.code, each]));
  const demand = await withDetails(run, await readDemand(run));
  return demand.flatMap(({ code, applications, first, cutoff }) => {
    const program = counterparts.get(code);
    if (!program) return [];
    const { programId, seats, filled, onOpenSeats } = program;
    const rule = choiceRuleOf(program, cycle);
    const withheld = cutoff === null ? null : whyWithheld(rule, fields, onOpenSeats);
    const isShown = cutoff !== null && withheld === null;
    return {
      ...{ programId, seats, applications, withheld },
      wasFull: seats > 0 && filled >= seats,
      // Nearly all, or nearly none, would tell a program how each applicant had ranked it.
      first: Math.min(first, applications - first) < FEWEST_PEOPLE ? null : first,
      cutoff: isShown ? cutoff : null,
      scoring: isShown ? describeRule({ rule, minimumScore: null }, fields).order[0] : null,
    };
  });
}

export const countingFigures = marketWork("office/figures/count-figures", countFigures);
