-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "engineRevision" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Snapshot" ADD COLUMN     "formatVersion" INTEGER NOT NULL DEFAULT 1;
