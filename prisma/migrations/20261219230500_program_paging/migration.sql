-- CreateIndex
CREATE INDEX "Program_cycleId_name_idx" ON "Program"("cycleId", "name");
