-- CreateEnum
CREATE TYPE "CycleKind" AS ENUM ('residency', 'admissions', 'projects');

-- CreateEnum
CREATE TYPE "FieldSubject" AS ENUM ('applicant', 'application');

-- CreateEnum
CREATE TYPE "FieldType" AS ENUM ('number', 'yesNo', 'choice', 'text', 'link');

-- CreateEnum
CREATE TYPE "FieldFiller" AS ENUM ('office', 'applicant', 'program');

-- AlterTable
ALTER TABLE "Applicant" ADD COLUMN     "fieldValues" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Application" ADD COLUMN     "fieldValues" JSONB NOT NULL DEFAULT '{}';

-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "choiceRule" JSONB NOT NULL DEFAULT '{"method": "hand"}',
ADD COLUMN     "kind" "CycleKind" NOT NULL DEFAULT 'residency';

-- AlterTable
ALTER TABLE "Program" ADD COLUMN     "choiceRule" JSONB,
ADD COLUMN     "minimumScore" TEXT;

-- CreateTable
CREATE TABLE "Field" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "subject" "FieldSubject" NOT NULL DEFAULT 'applicant',
    "type" "FieldType" NOT NULL,
    "options" TEXT[],
    "filledBy" "FieldFiller" NOT NULL DEFAULT 'office',
    "seenByApplicant" BOOLEAN NOT NULL DEFAULT true,
    "seenByPrograms" BOOLEAN NOT NULL DEFAULT false,
    "position" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "Field_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Field_cycleId_key_key" ON "Field"("cycleId", "key");

-- AddForeignKey
ALTER TABLE "Field" ADD CONSTRAINT "Field_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;
