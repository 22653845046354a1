import type { Step } from "@/generated/prisma/client";
import { sayIn, type Say } from "@/lib/core/cycles/say";
import { isolate, programName } from "@/lib/core/names";
import { ofAddedSeats } from "@/lib/core/offers/added-seats";
import { groupIdOf } from "@/lib/market/seats/read-setup";
import { countOf } from "@/lib/matching/counts";
import type { ReportRequest } from "@/lib/outcome/reports/program-table";
import { db } from "@/lib/platform/database";
import { choiceColumn, numberColumn } from "@/lib/platform/tables/columns";
import { tableOf } from "@/lib/platform/tables/in-memory";
import type { TablePage } from "@/lib/platform/tables/table";
import { releasedRun } from "./released-run";

export interface StepRow extends Pick<
  Step,
  "number" | "kind" | "wave" | "seats" | "reason" | "madeBy" | "confirmedBy" | "at"
> {
  moved: number;
  /** Of an exception. */
  applicantCode: string | null;
  applicant: string | null;
  /** Where seats were added, or someone was placed or released. */
  programCode: string | null;
  program: string | null;
  institution: string | null;
  /** The shared limit that was raised. */
  limit: string | null;
}

const KINDS = {
  wave: "Wave",
  seats: "Seats added",
  placement: "Placed by hand",
  release: "Released from a place",
};

function inWords(step: StepRow, say: Say): string {
  const { kind, wave, moved, seats } = step;
  const program = programName({ name: step.program ?? "", institution: step.institution ?? "" });
  const applicant = isolate(step.applicant ?? "");
  if (kind === "wave") return `Wave ${wave} moved ${countOf(moved, say("applicant"))}`;
  if (kind === "seats")
    return `${countOf(seats ?? 0, "seat")} added to ${program || `the shared limit of ${isolate(step.limit ?? "")}`}`;
  return `Exception: ${applicant} ${kind === "release" ? `released from ${program}` : `placed by hand at ${program}`}`;
}

function makersOf({ madeBy, confirmedBy }: StepRow): string {
  return [madeBy ?? "The schedule", confirmedBy].filter(Boolean).join(" and ");
}

/** The latest first. */
export async function listSteps(request: ReportRequest): Promise<TablePage<StepRow>> {
  const { cycleId, query } = request;
  const { cycle, runId } = await releasedRun(request);
  const say = sayIn(cycle);
  const steps = await db.$queryRaw<StepRow[]>`
    SELECT s.number, s.kind::text, s.wave, s.seats, s.reason, s."madeBy", s."confirmedBy", s.at,
      (SELECT count(*)::int FROM "StepMove" WHERE "runId" = ${runId} AND number = s.number) AS moved,
      a.code AS "applicantCode", a.name AS applicant, p.code AS "programCode", p.name AS program,
      i.name AS institution, coalesce(g.name, ${ofAddedSeats("group")}) AS "limit"
    FROM "Step" s
    LEFT JOIN "StepMove" m ON s.kind <> 'wave' AND m."runId" = ${runId} AND m.number = s.number
    LEFT JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = m."applicantCode"
    LEFT JOIN "Program" p
      ON p."cycleId" = ${cycleId} AND p.code = coalesce(s."programCode", m."toCode", m."fromCode")
    LEFT JOIN "Institution" i ON i.id = p."institutionId"
    LEFT JOIN "Institution" g
      ON g."cycleId" = ${cycleId} AND ${groupIdOf("")}::text || g.id = ${ofAddedSeats("group")}
    WHERE s."runId" = ${runId} ORDER BY s.number DESC`;
  return tableOf<StepRow>(
    {
      key: ({ number }) => String(number),
      text: (row) => `${inWords(row, say)} ${row.reason} ${makersOf(row)}`,
      columns: [
        {
          key: "what",
          header: "What",
          value: (row) => inWords(row, say),
          names: ({ applicantCode, programCode }) =>
            applicantCode ? ["applicants", applicantCode] : ["programs", programCode],
        },
        {
          key: "reason",
          header: "Reason",
          value: (row) => row.reason,
          under: "what",
          sorts: false,
        },
        { ...choiceColumn<StepRow>("kind", "Kind", KINDS, (row) => row.kind), shown: "on-request" },
        { key: "by", header: "By", value: makersOf },
        { key: "when", header: "When", type: "time", value: (row) => row.at },
        { ...numberColumn("number", "Step"), shown: "on-request" },
      ],
    },
    steps,
    query,
  );
}
