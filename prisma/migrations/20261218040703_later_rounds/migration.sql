-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "previousRoundId" TEXT;

-- CreateIndex
CREATE UNIQUE INDEX "Cycle_previousRoundId_key" ON "Cycle"("previousRoundId");

-- AddForeignKey
ALTER TABLE "Cycle" ADD CONSTRAINT "Cycle_previousRoundId_fkey" FOREIGN KEY ("previousRoundId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;
