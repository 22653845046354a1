-- AlterTable
ALTER TABLE "LatestAllocation" ADD COLUMN     "tree" BYTEA NOT NULL;

-- AlterTable
ALTER TABLE "Step" ADD COLUMN     "digest" TEXT NOT NULL,
ADD COLUMN     "link" JSONB NOT NULL;

-- CreateTable
CREATE TABLE "WaitingLine" (
    "runId" TEXT NOT NULL,
    "programCode" TEXT NOT NULL,
    "applicants" TEXT[],

    CONSTRAINT "WaitingLine_pkey" PRIMARY KEY ("runId","programCode")
);

-- AddForeignKey
ALTER TABLE "WaitingLine" ADD CONSTRAINT "WaitingLine_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
