-- DropIndex
DROP INDEX "Applicant_cycleId_name_idx";

-- CreateIndex
CREATE INDEX "Applicant_cycleId_name_code_withdrawnAt_idx" ON "Applicant"("cycleId", "name", "code", "withdrawnAt");
