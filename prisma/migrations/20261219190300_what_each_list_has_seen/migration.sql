ALTER TABLE "RankingList" ADD COLUMN "replaced" JSONB;

ALTER TABLE "Couple"
  ADD COLUMN "savedById" TEXT,
  ADD COLUMN "proposal" JSONB,
  ADD COLUMN "counts" BOOLEAN NOT NULL
    GENERATED ALWAYS AS ("submittedAt" IS NOT NULL AND separation IS NULL) STORED;

-- A waiting proposal is its draft, less the programs that may have been withdrawn when it was made.
UPDATE "Couple" c SET proposal = (
  SELECT jsonb_agg((
    SELECT coalesce(jsonb_agg(pair), '[]') FROM jsonb_array_elements_text(tier -> 'members') pair
    WHERE NOT pair::jsonb ?| hidden.codes
  ) ORDER BY place)
  FROM jsonb_array_elements(c.draft) WITH ORDINALITY AS tiers (tier, place), (
    SELECT coalesce(array_agg(code), '{}') AS codes FROM "Program" p
    WHERE p."cycleId" = c."cycleId" AND (p."withdrawnAt" IS NOT NULL OR p.id IN (
      SELECT details ->> 'programId' FROM "AuditEvent"
      WHERE "cycleId" = c."cycleId" AND action = 'program.reinstated' AND id > (
        SELECT coalesce(max(id), 0) FROM "AuditEvent"
        WHERE "cycleId" = c."cycleId" AND action = 'couple.list-proposed'
          AND details ->> 'applicantId' = c."firstId")))
  ) hidden
) WHERE "proposerId" IS NOT NULL;

-- Most applications were considered, and starting from that spares rewriting them.
ALTER TABLE "Application" ADD COLUMN "considered" BOOLEAN NOT NULL DEFAULT true;
ALTER TABLE "Application" ALTER COLUMN "considered" SET DEFAULT false;

UPDATE "Application" x SET considered = false
FROM "RankingList" l, "Applicant" a
WHERE l."programId" = x."programId" AND a.id = x."applicantId"
  AND (l."submittedAt" IS NULL OR a."withdrawnAt" < l."submittedAt");

UPDATE "Application" x SET considered = false
FROM "RankingList" l, "AuditEvent" e
WHERE l."programId" = x."programId" AND e.action IN ('application.made', 'applicant.reinstated')
  AND e.details ->> 'applicantId' = x."applicantId"
  AND coalesce(e.details ->> 'programId', x."programId") = x."programId"
  AND e.at > l."submittedAt";
