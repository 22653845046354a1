import { requireAdministrator } from "@/lib/accounts/actor";
import { recordEvent } from "@/lib/audit/record-event";
import type { CycleRequest } from "@/lib/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/cycles/lock-cycle";
import type { Applicant, Market, Program } from "@/lib/matching/market";
import { transaction, type Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";

function rowsOf(members: readonly (Applicant | Program)[]): string {
  return JSON.stringify(
    members.map((member) => ({
      code: member.id,
      name: member.name,
      capacity: "capacity" in member ? member.capacity : undefined,
      ...member.location,
      ranking: member.ranking,
      draft: member.ranking.map((members) => ({ name: "", members })),
    })),
  );
}

async function stageRows(tx: Transaction, market: Market): Promise<void> {
  await tx.$executeRaw`
    CREATE TEMPORARY TABLE incoming (
      side text, code text, name text, capacity int, latitude float8, longitude float8,
      ranking jsonb, draft jsonb
    ) ON COMMIT DROP`;
  for (const side of ["applicants", "programs"] as const) {
    await tx.$executeRaw`
      INSERT INTO incoming
      SELECT ${side}, code, coalesce(name, code), capacity, latitude, longitude, ranking, draft
      FROM jsonb_populate_recordset(NULL::incoming, ${rowsOf(market[side])}::jsonb)`;
  }
  await tx.$executeRaw`ANALYZE incoming`;
}

async function upsertParticipants(tx: Transaction, cycleId: string): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Applicant" (id, "cycleId", code, name, latitude, longitude)
    SELECT gen_random_uuid(), ${cycleId}, code, name, latitude, longitude
    FROM incoming WHERE side = 'applicants'
    ON CONFLICT ("cycleId", code) DO NOTHING`;
  // A market names no institutions, so each new program is one of its own.
  await tx.$executeRaw`
    INSERT INTO "Institution" (id, "cycleId", name)
    SELECT gen_random_uuid(), ${cycleId}, name FROM incoming i
    WHERE side = 'programs'
      AND NOT EXISTS (SELECT FROM "Program" WHERE "cycleId" = ${cycleId} AND code = i.code)
    ON CONFLICT DO NOTHING`;
  await tx.$executeRaw`
    UPDATE "Program" p SET capacity = i.capacity FROM incoming i
    WHERE i.side = 'programs' AND p."cycleId" = ${cycleId} AND p.code = i.code`;
  await tx.$executeRaw`
    INSERT INTO "Program" (id, "cycleId", "institutionId", code, name, capacity, latitude, longitude)
    SELECT gen_random_uuid(), ${cycleId}, n.id, i.code, i.name, capacity, latitude, longitude
    FROM incoming i JOIN "Institution" n ON n."cycleId" = ${cycleId} AND n.name = i.name
    WHERE i.side = 'programs'
    ON CONFLICT ("cycleId", code) DO NOTHING`;
}

async function storeLists(tx: Transaction, cycleId: string, by: string): Promise<void> {
  await tx.$executeRaw`
    WITH owned AS (
      SELECT i.*, a.id AS applicant, p.id AS program FROM incoming i
      LEFT JOIN "Applicant" a ON side = 'applicants' AND a."cycleId" = ${cycleId} AND a.code = i.code
      LEFT JOIN "Program" p ON side = 'programs' AND p."cycleId" = ${cycleId} AND p.code = i.code
    ), replaced AS (
      UPDATE "RankingList" l
      SET draft = o.draft, submitted = o.ranking, revision = revision + 1, edited = false,
        "savedAt" = now(), "savedBy" = ${by}, "submittedAt" = now(), "submittedBy" = ${by}
      FROM owned o
      WHERE l."cycleId" = ${cycleId}
        AND coalesce(l."applicantId", l."programId") = coalesce(o.applicant, o.program)
    )
    INSERT INTO "RankingList"
      (id, "cycleId", "applicantId", "programId", draft, submitted, "submittedAt", "submittedBy")
    SELECT gen_random_uuid(), ${cycleId}, applicant, program, draft, ranking, now(), ${by} FROM owned
    ON CONFLICT DO NOTHING`;
  // Either side's rank implies an application.
  await tx.$executeRaw`
    INSERT INTO "Application" ("applicantId", "programId")
    SELECT a.id, p.id FROM (
      SELECT DISTINCT
        CASE side WHEN 'applicants' THEN code ELSE ranked END AS applicant,
        CASE side WHEN 'programs' THEN code ELSE ranked END AS program
      FROM incoming, jsonb_array_elements(ranking) tier, jsonb_array_elements_text(tier) ranked
    ) pair
    JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = pair.applicant
    JOIN "Program" p ON p."cycleId" = ${cycleId} AND p.code = pair.program
    ON CONFLICT DO NOTHING`;
}

/** Adds a validated market's members to a cycle and submits their lists, all or nothing. */
export async function loadMarket(request: CycleRequest & { market: Market }): Promise<void> {
  const { actor, cycleId, market } = request;
  requireAdministrator(actor);
  if (market.couples?.length || market.programs.some((program) => program.revertsTo)) {
    throw new UserError("This market has couples or reversions, which a cycle cannot hold.");
  }
  await transaction(
    async (tx) => {
      await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
      await stageRows(tx, market);
      await upsertParticipants(tx, cycleId);
      await storeLists(tx, cycleId, actor.name);
      const details = { applicants: market.applicants.length, programs: market.programs.length };
      await recordEvent(tx, { actor, cycleId, action: "market.imported", details });
    },
    { timeoutMs: 5 * 60_000 },
  );
}
