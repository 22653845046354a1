-- AlterEnum

ALTER TYPE "AnnouncementKind" ADD VALUE 'applicationsCloseChanged';
ALTER TYPE "AnnouncementKind" ADD VALUE 'applicationsReminder';
ALTER TYPE "AnnouncementKind" ADD VALUE 'lateApplicants';

-- AlterTable
ALTER TABLE "Application" ADD COLUMN     "flaggedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "applicationsCloseAt" TIMESTAMPTZ(3),
ADD COLUMN     "applicationsRemindedFor" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "StaffNote" (
    "id" TEXT NOT NULL,
    "institutionId" TEXT NOT NULL,
    "programId" TEXT NOT NULL,
    "applicantId" TEXT NOT NULL,
    "authorId" TEXT,
    "authorName" TEXT NOT NULL,
    "rating" INTEGER,
    "text" TEXT NOT NULL DEFAULT '',
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "StaffNote_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "StaffNote_institutionId_idx" ON "StaffNote"("institutionId");

-- CreateIndex
CREATE INDEX "StaffNote_applicantId_idx" ON "StaffNote"("applicantId");

-- CreateIndex
CREATE INDEX "StaffNote_authorId_idx" ON "StaffNote"("authorId");

-- CreateIndex
CREATE UNIQUE INDEX "StaffNote_programId_institutionId_applicantId_authorId_key" ON "StaffNote"("programId", "institutionId", "applicantId", "authorId");

-- AddForeignKey
ALTER TABLE "StaffNote" ADD CONSTRAINT "StaffNote_institutionId_fkey" FOREIGN KEY ("institutionId") REFERENCES "Institution"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StaffNote" ADD CONSTRAINT "StaffNote_programId_fkey" FOREIGN KEY ("programId") REFERENCES "Program"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StaffNote" ADD CONSTRAINT "StaffNote_applicantId_fkey" FOREIGN KEY ("applicantId") REFERENCES "Applicant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StaffNote" ADD CONSTRAINT "StaffNote_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;
