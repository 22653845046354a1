import {
  PLACE_STATUS,
  placeJoins,
  placesOf,
  type PlacementRow,
  type ReportedRun,
} from "@/lib/core/cycles/result-rows";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { STATUS_WORDS } from "@/lib/core/offers/statuses";
import {
  ID_COLUMN,
  nameColumn,
  type ApplicantTable,
} from "@/lib/market/participants/page-applicants";
import { Prisma } from "@/lib/platform/database";
import { mentions } from "@/lib/platform/tables/in-sql";
import { optionsFrom } from "@/lib/platform/tables/table";

const { sql } = Prisma;

type Place = Pick<
  PlacementRow,
  "code" | "name" | "programCode" | "program" | "institution" | "status"
>;

const OF_OFFERS = ["offered", "waiting", "accepted", "declined"];

/** Who is placed where, for `pageApplicants`. Further columns of the place share `join`. */
export function placesTable(
  run: ReportedRun,
  cycle: Vocabulary & { hasOffers: boolean },
): Omit<ApplicantTable<Place>, "query"> & { join: Prisma.Sql } {
  const { cycleId } = run;
  const say = sayIn(cycle);
  const join = placeJoins(run);
  return {
    cycleId,
    join,
    only: sql`a."withdrawnAt" IS NULL`,
    alsoFound: (text) => sql`a.code IN (
      SELECT "applicantCode" FROM (${placesOf(run)}) places WHERE "programCode" = ANY(ARRAY(
        SELECT p.code FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
        WHERE p."cycleId" = ${cycleId} AND ${mentions(sql`p.name, p.code, i.name`, text)})))`,
    columns: [
      nameColumn(say("Applicant")),
      { ...ID_COLUMN, under: "name" },
      {
        key: "program",
        header: say("Placed at"),
        wide: true,
        filters: true,
        value: (row) => row.program,
        names: (row) => ["programs", row.programCode],
        sql: sql`p.name`,
        join,
      },
      {
        key: "institution",
        header: say("Institution"),
        under: "program",
        filters: true,
        value: (row) => row.institution,
        sql: sql`i.name`,
        join,
      },
      {
        key: "status",
        header: "Status",
        options: optionsFrom(STATUS_WORDS).filter(
          ({ value }) => cycle.hasOffers || !OF_OFFERS.includes(value),
        ),
        value: (row) => row.status,
        sql: PLACE_STATUS,
        join,
      },
    ],
  };
}
