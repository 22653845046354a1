-- CreateTable
CREATE TABLE "ImportReading" (
    "cycleId" TEXT NOT NULL,
    "tables" JSONB NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ImportReading_pkey" PRIMARY KEY ("cycleId")
);

-- AddForeignKey
ALTER TABLE "ImportReading" ADD CONSTRAINT "ImportReading_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;
