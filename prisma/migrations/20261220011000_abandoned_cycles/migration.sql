ALTER TYPE "CycleState" ADD VALUE 'abandoned';
ALTER TYPE "AnnouncementKind" ADD VALUE 'abandoned';

ALTER TABLE "Cycle"
  ADD COLUMN "abandonedAt" TIMESTAMPTZ(3),
  ADD COLUMN "abandonReason" TEXT,
  ADD COLUMN "voidRunId" TEXT;
