-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "lastTie" TEXT NOT NULL DEFAULT 'lottery',
ADD COLUMN     "objective" TEXT,
ADD COLUMN     "reserves" JSONB;

-- AlterTable
ALTER TABLE "Field" ADD COLUMN     "trait" TEXT;

-- AlterTable
ALTER TABLE "Institution" ADD COLUMN     "oneList" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "sharedLimit" INTEGER;

-- AlterTable
ALTER TABLE "Placement" ADD COLUMN     "reservedFor" TEXT;

-- AlterTable
ALTER TABLE "Program" ADD COLUMN     "lastTie" TEXT,
ADD COLUMN     "minimum" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "reserves" JSONB;

-- AlterTable
ALTER TABLE "RankingList" ADD COLUMN     "sharedById" TEXT;

-- AlterTable
ALTER TABLE "Snapshot" ADD COLUMN     "fault" TEXT;

-- CreateTable
CREATE TABLE "ProgramGroup" (
    "cycleId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "capacity" INTEGER NOT NULL,
    "programs" TEXT[],
    "ranking" JSONB,

    CONSTRAINT "ProgramGroup_pkey" PRIMARY KEY ("cycleId","code")
);

-- CreateTable
CREATE TABLE "ProgramOutcome" (
    "runId" TEXT NOT NULL,
    "programCode" TEXT NOT NULL,
    "closed" BOOLEAN NOT NULL,
    "cutoffs" JSONB NOT NULL,

    CONSTRAINT "ProgramOutcome_pkey" PRIMARY KEY ("runId","programCode")
);

-- CreateIndex
CREATE UNIQUE INDEX "RankingList_sharedById_key" ON "RankingList"("sharedById");

-- AddForeignKey
ALTER TABLE "ProgramGroup" ADD CONSTRAINT "ProgramGroup_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RankingList" ADD CONSTRAINT "RankingList_sharedById_fkey" FOREIGN KEY ("sharedById") REFERENCES "Institution"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ProgramOutcome" ADD CONSTRAINT "ProgramOutcome_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
