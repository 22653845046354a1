-- CreateEnum
CREATE TYPE "AnnouncementKind" AS ENUM ('opened', 'deadlineChanged', 'reopened', 'releaseChanged', 'reminder', 'applicantWithdrawn', 'applicantReinstated', 'programWithdrawn', 'programReinstated', 'capacityChanged', 'published', 'placesReleased');

-- AlterTable
ALTER TABLE "Applicant" ADD COLUMN     "withdrawnAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "applicantListLimit" INTEGER,
ADD COLUMN     "applicantTies" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "closesAt" TIMESTAMPTZ(3),
ADD COLUMN     "opensAt" TIMESTAMPTZ(3),
ADD COLUMN     "placesAt" TIMESTAMPTZ(3),
ADD COLUMN     "placesReleasedAt" TIMESTAMPTZ(3),
ADD COLUMN     "programListLimit" INTEGER,
ADD COLUMN     "programTies" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "releaseAt" TIMESTAMPTZ(3),
ADD COLUMN     "releaseRunId" TEXT,
ADD COLUMN     "remindedFor" TIMESTAMPTZ(3),
ADD COLUMN     "timeZone" TEXT NOT NULL DEFAULT 'UTC',
ADD COLUMN     "twoStageRelease" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Program" ADD COLUMN     "withdrawnAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "Announcement" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "kind" "AnnouncementKind" NOT NULL,
    "subjectId" TEXT,
    "details" JSONB NOT NULL DEFAULT '{}',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "mailedTo" TEXT NOT NULL DEFAULT '',
    "mailedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Announcement_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Announcement_cycleId_kind_idx" ON "Announcement"("cycleId", "kind");

-- CreateIndex
CREATE INDEX "Announcement_subjectId_idx" ON "Announcement"("subjectId");

-- CreateIndex
CREATE INDEX "Announcement_mailedAt_idx" ON "Announcement"("mailedAt");

-- AddForeignKey
ALTER TABLE "Announcement" ADD CONSTRAINT "Announcement_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;
