-- CreateEnum
CREATE TYPE "AnswerName" AS ENUM ('accept', 'wait', 'decline');

-- CreateEnum
CREATE TYPE "AnswerSource" AS ENUM ('applicant', 'office', 'silence');

-- CreateEnum
CREATE TYPE "HandSeat" AS ENUM ('free', 'extra');

-- CreateEnum
CREATE TYPE "StepKind" AS ENUM ('wave', 'seats', 'placement', 'release');

-- CreateEnum
CREATE TYPE "WaveState" AS ENUM ('scheduled', 'queued', 'running', 'ready', 'failed');

-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "answerDays" INTEGER NOT NULL DEFAULT 7,
ADD COLUMN     "hasOffers" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "listsClosedAt" TIMESTAMPTZ(3),
ADD COLUMN     "silenceDueAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "silenceMeans" "AnswerName" NOT NULL DEFAULT 'wait';

-- CreateTable
CREATE TABLE "PresentPlace" (
    "runId" TEXT NOT NULL,
    "applicantCode" TEXT NOT NULL,
    "programCode" TEXT,
    "tier" INTEGER,
    "reservedFor" TEXT,
    "answer" "AnswerName",
    "hasWaited" BOOLEAN NOT NULL DEFAULT false,
    "hasLeftLists" BOOLEAN NOT NULL DEFAULT false,
    "byHand" "HandSeat",
    "isReleased" BOOLEAN NOT NULL DEFAULT false,
    "step" INTEGER,
    "movedAt" TIMESTAMPTZ(3),

    CONSTRAINT "PresentPlace_pkey" PRIMARY KEY ("runId","applicantCode")
);

-- CreateTable
CREATE TABLE "Answer" (
    "id" SERIAL NOT NULL,
    "runId" TEXT NOT NULL,
    "applicantCode" TEXT NOT NULL,
    "answer" "AnswerName" NOT NULL,
    "programCode" TEXT,
    "source" "AnswerSource" NOT NULL,
    "enteredBy" TEXT,
    "salt" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Answer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Step" (
    "runId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "kind" "StepKind" NOT NULL,
    "changes" TEXT NOT NULL,
    "answersThrough" INTEGER NOT NULL,
    "wave" INTEGER,
    "programCode" TEXT,
    "seats" INTEGER,
    "reason" TEXT NOT NULL DEFAULT '',
    "madeBy" TEXT,
    "confirmedBy" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Step_pkey" PRIMARY KEY ("runId","number")
);

-- CreateTable
CREATE TABLE "StepMove" (
    "runId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "applicantCode" TEXT NOT NULL,
    "fromCode" TEXT,
    "toCode" TEXT,
    "tier" INTEGER,

    CONSTRAINT "StepMove_pkey" PRIMARY KEY ("runId","number","applicantCode")
);

-- CreateTable
CREATE TABLE "LatestAllocation" (
    "runId" TEXT NOT NULL,
    "allocation" TEXT NOT NULL,

    CONSTRAINT "LatestAllocation_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "Wave" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "state" "WaveState" NOT NULL,
    "dueAt" TIMESTAMPTZ(3),
    "publishesItself" BOOLEAN NOT NULL DEFAULT false,
    "isRepeat" BOOLEAN NOT NULL DEFAULT false,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "touchedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "failure" TEXT,
    "draft" JSONB,
    "bulk" TEXT,
    "approvedById" TEXT,

    CONSTRAINT "Wave_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ProposedException" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "applicantCode" TEXT NOT NULL,
    "fromCode" TEXT,
    "toCode" TEXT,
    "seat" "HandSeat",
    "trait" TEXT,
    "reason" TEXT NOT NULL,
    "proposerId" TEXT NOT NULL,
    "proposedBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ProposedException_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "PresentPlace_runId_programCode_idx" ON "PresentPlace"("runId", "programCode");

-- CreateIndex
CREATE INDEX "Answer_runId_id_idx" ON "Answer"("runId", "id");

-- CreateIndex
CREATE INDEX "Answer_runId_applicantCode_idx" ON "Answer"("runId", "applicantCode");

-- CreateIndex
CREATE INDEX "StepMove_runId_applicantCode_idx" ON "StepMove"("runId", "applicantCode");

-- CreateIndex
CREATE INDEX "Wave_cycleId_idx" ON "Wave"("cycleId");

-- CreateIndex
CREATE INDEX "Wave_state_idx" ON "Wave"("state");

-- CreateIndex
CREATE UNIQUE INDEX "ProposedException_cycleId_applicantCode_key" ON "ProposedException"("cycleId", "applicantCode");

-- AddForeignKey
ALTER TABLE "PresentPlace" ADD CONSTRAINT "PresentPlace_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Answer" ADD CONSTRAINT "Answer_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Step" ADD CONSTRAINT "Step_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StepMove" ADD CONSTRAINT "StepMove_runId_number_fkey" FOREIGN KEY ("runId", "number") REFERENCES "Step"("runId", "number") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LatestAllocation" ADD CONSTRAINT "LatestAllocation_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Wave" ADD CONSTRAINT "Wave_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProposedException" ADD CONSTRAINT "ProposedException_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The record of what followed a result only grows. Erasing its cycle still deletes it.
CREATE FUNCTION keep_record() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'Answers and steps never change.';
END
$$;

CREATE TRIGGER keep_answers BEFORE UPDATE ON "Answer" FOR EACH ROW EXECUTE FUNCTION keep_record();
CREATE TRIGGER keep_steps BEFORE UPDATE ON "Step" FOR EACH ROW EXECUTE FUNCTION keep_record();
CREATE TRIGGER keep_moves BEFORE UPDATE ON "StepMove" FOR EACH ROW EXECUTE FUNCTION keep_record();
