-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "allowCouples" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Program" ADD COLUMN     "revertsToId" TEXT;

-- CreateTable
CREATE TABLE "Couple" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "firstId" TEXT NOT NULL,
    "secondId" TEXT NOT NULL,
    "draft" JSONB NOT NULL DEFAULT '[]',
    "revision" INTEGER NOT NULL DEFAULT 0,
    "savedAt" TIMESTAMPTZ(3),
    "savedBy" TEXT,
    "proposerId" TEXT,
    "submitted" JSONB,
    "submittedAt" TIMESTAMPTZ(3),
    "submittedBy" TEXT,
    "edited" BOOLEAN NOT NULL DEFAULT false,
    "separation" TEXT,

    CONSTRAINT "Couple_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CoupleInvitation" (
    "applicantId" TEXT NOT NULL,
    "partnerCode" TEXT NOT NULL,

    CONSTRAINT "CoupleInvitation_pkey" PRIMARY KEY ("applicantId")
);

-- CreateTable
CREATE TABLE "SeatMove" (
    "runId" TEXT NOT NULL,
    "fromCode" TEXT NOT NULL,
    "toCode" TEXT NOT NULL,
    "seats" INTEGER NOT NULL,

    CONSTRAINT "SeatMove_pkey" PRIMARY KEY ("runId","fromCode")
);

-- CreateIndex
CREATE UNIQUE INDEX "Couple_firstId_key" ON "Couple"("firstId");

-- CreateIndex
CREATE UNIQUE INDEX "Couple_secondId_key" ON "Couple"("secondId");

-- CreateIndex
CREATE INDEX "Couple_cycleId_idx" ON "Couple"("cycleId");

-- CreateIndex
CREATE INDEX "CoupleInvitation_partnerCode_idx" ON "CoupleInvitation"("partnerCode");

-- CreateIndex
CREATE INDEX "Program_revertsToId_idx" ON "Program"("revertsToId");

-- AddForeignKey
ALTER TABLE "Couple" ADD CONSTRAINT "Couple_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Couple" ADD CONSTRAINT "Couple_firstId_fkey" FOREIGN KEY ("firstId") REFERENCES "Applicant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Couple" ADD CONSTRAINT "Couple_secondId_fkey" FOREIGN KEY ("secondId") REFERENCES "Applicant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CoupleInvitation" ADD CONSTRAINT "CoupleInvitation_applicantId_fkey" FOREIGN KEY ("applicantId") REFERENCES "Applicant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Program" ADD CONSTRAINT "Program_revertsToId_fkey" FOREIGN KEY ("revertsToId") REFERENCES "Program"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SeatMove" ADD CONSTRAINT "SeatMove_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
