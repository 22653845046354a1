-- AlterTable
ALTER TABLE "PastFigures" ADD COLUMN     "sourceId" TEXT;

-- Earlier copies name their source, which will do where only one released cycle has that name.
UPDATE "PastFigures" f SET "sourceId" = (
    SELECT min(id) FROM "Cycle" c
    WHERE c.name = f.source AND c.id <> f."cycleId" AND c."publishedAt" IS NOT NULL
    HAVING count(*) = 1
);
