import { pairId } from "@/lib/market/couples/pairs";
import type { Transaction } from "@/lib/platform/database";
import type { Plan } from "./plan-import";

/** Stores reversions and couples, once everyone whom they name exists. */
export async function writeLinks(
  tx: Transaction,
  cycleId: string,
  plan: Plan,
  by: string,
): Promise<void> {
  // The planner's statistics may know nothing of a small import's rows, and would loop.
  await tx.$executeRaw`SET LOCAL enable_nestloop = off`;
  const reversions = plan.programs.flatMap(({ id, revertsTo }) =>
    revertsTo === undefined ? [] : { id, receiver: revertsTo },
  );
  await tx.$executeRaw`
    UPDATE "Program" p SET "revertsToId" = r.id
    FROM jsonb_to_recordset(${JSON.stringify(reversions)}::jsonb) AS given(id text, receiver text)
    LEFT JOIN "Program" r ON r."cycleId" = ${cycleId} AND r.code = given.receiver
    WHERE p."cycleId" = ${cycleId} AND p.code = given.id`;

  const couples = plan.couples.map(({ members: [one, other], ranking }) => {
    const submitted = ranking.map((tier) => tier.map(pairId));
    return { one, other, submitted, draft: submitted.map((members) => ({ name: "", members })) };
  });
  const codes = JSON.stringify(plan.couples.flatMap(({ members }) => members));
  await tx.$executeRaw`
    WITH member AS (
      SELECT id FROM "Applicant"
      WHERE "cycleId" = ${cycleId} AND code IN (SELECT jsonb_array_elements_text(${codes}::jsonb))
    ), invitations AS (
      DELETE FROM "CoupleInvitation" WHERE "applicantId" IN (SELECT id FROM member)
    )
    DELETE FROM "Couple" WHERE "firstId" IN (SELECT id FROM member)`;
  await tx.$executeRaw`
    INSERT INTO "Couple" (id, "cycleId", "firstId", "secondId", draft, submitted, "submittedAt", "submittedBy")
    SELECT gen_random_uuid(), ${cycleId}, a.id, b.id, draft, submitted, now(), ${by}
    FROM jsonb_to_recordset(${JSON.stringify(couples)}::jsonb)
      AS given(one text, other text, submitted jsonb, draft jsonb)
    JOIN "Applicant" a ON a."cycleId" = ${cycleId} AND a.code = given.one
    JOIN "Applicant" b ON b."cycleId" = ${cycleId} AND b.code = given.other`;
  await tx.$executeRaw`SET LOCAL enable_nestloop = on`;
}
