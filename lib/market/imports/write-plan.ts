import type { Actor } from "@/lib/core/actor";
import { requireOnlyLeftOver } from "@/lib/core/cycles/left-over";
import { recordEvent } from "@/lib/core/events/record-event";
import { announceCapacity } from "@/lib/core/news/announce-capacity";
import type { Entry } from "@/lib/formats/sheets/reading";
import { withoutNewFaults } from "@/lib/market/seats/find-faults";
import { db, Prisma, type Transaction } from "@/lib/platform/database";
import type { Stage } from "./import-state";
import type { Plan } from "./plan-import";
import { IMPORTED } from "./read-known";
import { writeSelection } from "./selection/write-selection";
import { writeLinks } from "./write-links";

const MANY_LISTS = 1000;
const FILLED_TABLES = Prisma.raw(
  `"Applicant", "Program", "Institution", "RankingList", "Application"`,
);

export const IMPORT_TIMEOUT_MS = 10 * 60_000;

/**
 * The caller authorises, and has held the cycle alone since it made the plan. This refuses only
 * what would keep the match from running.
 */
export function writePlan(...request: Parameters<typeof write>): Promise<void> {
  const [tx, { cycleId }] = request;
  return withoutNewFaults(tx, cycleId, () => write(...request));
}

async function write(
  tx: Transaction,
  { actor, cycleId, plan }: { actor: Actor; cycleId: string; plan: Plan },
  onStage: (stage: Stage) => void = () => {},
): Promise<void> {
  // The planner's statistics know nothing of rows added in this transaction, and would loop.
  await tx.$executeRaw`SET LOCAL enable_nestloop = off`;
  await tx.$executeRaw`SET LOCAL jit = off`;
  onStage("Saving people and programs");
  const announced = await tx.program.findMany({
    where: { cycleId, cycle: { state: "open" } },
    select: { id: true, code: true, capacity: true },
  });
  await writeInstitutions(tx, cycleId, plan);
  await writeApplicants(tx, cycleId, plan.applicants);
  onStage("Saving rankings");
  await writeLists(tx, cycleId, plan, actor.name + IMPORTED);
  await writeLinks(tx, cycleId, plan, actor.name + IMPORTED);
  onStage("Saving applications");
  // An imported list stands for a submission that has considered everyone.
  const codes = plan.lists.flatMap(({ side, code }) => (side === "program" ? code : []));
  const isListed = Prisma.sql`p.code IN (SELECT unnest(${codes}::text[]))`;
  await tx.$executeRaw`
    UPDATE "Application" SET considered = true FROM "Program" p
    WHERE p.id = "programId" AND p."cycleId" = ${cycleId} AND NOT considered AND ${isListed}`;
  await tx.$executeRaw`
    INSERT INTO "Application" ("applicantId", "programId", considered)
    SELECT a.id, p.id, ${isListed}
    FROM (
      SELECT entry ->> 0 AS program, jsonb_array_elements_text(entry -> 1) AS applicant
      FROM jsonb_array_elements(${JSON.stringify(plan.applications)}::jsonb) entry
    ) pair
    JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = pair.program
    JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = pair.applicant
    ORDER BY a.id`;
  await tx.$executeRaw`SET LOCAL enable_nestloop = on`;

  // Autovacuum would get round to it only after the first people have signed in.
  if (plan.lists.length > MANY_LISTS) {
    await tx.$executeRaw`ANALYZE ${FILLED_TABLES}`;
  }
  await writeSelection(tx, { actor, cycleId }, plan);
  await requireOnlyLeftOver(tx, cycleId);

  const seats = new Map(plan.programs.map(({ id, capacity }) => [id, capacity]));
  for (const before of announced) {
    const capacity = seats.get(before.code) ?? before.capacity;
    if (capacity !== before.capacity) await announceCapacity(tx, before);
  }

  const { applicants, programs, staff, lists } = plan;
  const details = {
    applicants: applicants.length,
    programs: programs.length,
    staff: staff.length,
    lists: lists.length + plan.couples.length,
  };
  await recordEvent(tx, { actor, cycleId, action: "market.imported", details });
}

function asJson(entries: readonly Entry[]): string {
  return JSON.stringify(entries.map(({ location, ...entry }) => ({ ...entry, ...location })));
}

async function writeInstitutions(tx: Transaction, cycleId: string, plan: Plan): Promise<void> {
  const names = new Set([...plan.programs, ...plan.staff].map(({ institution }) => institution));
  await tx.$executeRaw`
    INSERT INTO "Institution" (id, "cycleId", name)
    SELECT gen_random_uuid(), ${cycleId}, name
    FROM jsonb_array_elements_text(${JSON.stringify([...names])}::jsonb) name
    ON CONFLICT DO NOTHING`;
  await tx.$executeRaw`
    INSERT INTO "Program"
      (id, "cycleId", "institutionId", code, name, capacity, city, description, latitude, longitude)
    SELECT gen_random_uuid(), ${cycleId}, i.id, p.id, p.name, capacity,
      coalesce(city, ''), coalesce(description, ''), latitude, longitude
    FROM jsonb_to_recordset(${asJson(plan.programs)}::jsonb) AS p(
      id text, name text, institution text, capacity int, city text, description text,
      latitude float8, longitude float8)
    JOIN "Institution" i ON i."cycleId" = ${cycleId} AND i.name = p.institution
    ON CONFLICT ("cycleId", code) DO UPDATE SET
      "institutionId" = excluded."institutionId", name = excluded.name, capacity = excluded.capacity,
      city = excluded.city, description = excluded.description,
      latitude = excluded.latitude, longitude = excluded.longitude`;
  await tx.$executeRaw`
    INSERT INTO "StaffMember" (id, "institutionId", name, email, role)
    SELECT gen_random_uuid(), i.id, s.name, email, role
    FROM jsonb_to_recordset(${JSON.stringify(plan.staff)}::jsonb)
      AS s(institution text, name text, email text, role "StaffRole")
    JOIN "Institution" i ON i."cycleId" = ${cycleId} AND i.name = s.institution
    ON CONFLICT ("institutionId", email) DO UPDATE SET name = excluded.name, role = excluded.role`;
}

async function writeApplicants(
  tx: Transaction,
  cycleId: string,
  applicants: readonly Entry[],
): Promise<void> {
  // Addresses are unique row by row, and a corrected file may swap two of them.
  await tx.$executeRaw`
    UPDATE "Applicant" SET email = NULL
    FROM jsonb_array_elements_text(${JSON.stringify(applicants.map(({ id }) => id))}::jsonb) changed
    WHERE "cycleId" = ${cycleId} AND code = changed`;
  await tx.$executeRaw`
    INSERT INTO "Applicant" (id, "cycleId", code, name, email, latitude, longitude)
    SELECT gen_random_uuid(), ${cycleId}, id, name, email, latitude, longitude
    FROM jsonb_to_recordset(${asJson(applicants)}::jsonb)
      AS a(id text, name text, email text, latitude float8, longitude float8)
    ON CONFLICT ("cycleId", code) DO UPDATE SET
      name = excluded.name, email = excluded.email,
      latitude = excluded.latitude, longitude = excluded.longitude`;
}

async function writeLists(tx: Transaction, cycleId: string, plan: Plan, by: string): Promise<void> {
  const rows = plan.lists.map((list) => ({
    ...list,
    draft: list.ranking.map((members) => ({ name: "", members })),
  }));
  // Everyone has a list from the moment they are added, whether or not the files rank for them.
  await tx.$executeRaw`
    WITH member AS (
      SELECT 'applicant' AS side, code, id AS applicant, NULL AS program
      FROM "Applicant" WHERE "cycleId" = ${cycleId}
      UNION ALL
      SELECT 'program', code, NULL, id FROM "Program" WHERE "cycleId" = ${cycleId}
    ), list AS (
      SELECT applicant, program, incoming.ranking, incoming.draft, stored.id
      FROM member
      LEFT JOIN jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
        AS incoming(side text, code text, ranking jsonb, draft jsonb) USING (side, code)
      LEFT JOIN "RankingList" stored ON stored."cycleId" = ${cycleId}
        AND coalesce("applicantId", "programId") = coalesce(applicant, program)
    ), replaced AS (
      UPDATE "RankingList" stored
      SET draft = list.draft, submitted = ranking, revision = revision + 1, edited = false,
        replaced = CASE WHEN edited OR "submittedBy" NOT LIKE ${`%${IMPORTED}`}
          THEN stored.draft ELSE stored.replaced END,
        "savedAt" = now(), "savedBy" = ${by}, "submittedAt" = now(), "submittedBy" = ${by}
      FROM list WHERE stored.id = list.id AND ranking IS NOT NULL
    )
    INSERT INTO "RankingList"
      (id, "cycleId", "applicantId", "programId", draft, submitted, "submittedAt", "submittedBy")
    SELECT gen_random_uuid(), ${cycleId}, applicant, program, coalesce(draft, '[]'), ranking,
      CASE WHEN ranking IS NOT NULL THEN now() END, CASE WHEN ranking IS NOT NULL THEN ${by} END
    FROM list WHERE id IS NULL`;
}

/** For after the commit. Autovacuum would do this a minute later, while people may be saving. */
export async function tidyAfterWriting(listCount: number): Promise<void> {
  if (listCount > MANY_LISTS) await db.$executeRaw`VACUUM (ANALYZE, SKIP_LOCKED) ${FILLED_TABLES}`;
}
