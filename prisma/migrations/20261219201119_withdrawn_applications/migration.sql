-- CreateTable
CREATE TABLE "WithdrawnApplication" (
    "applicantId" TEXT NOT NULL,
    "programId" TEXT NOT NULL,
    "fieldValues" JSONB NOT NULL,

    CONSTRAINT "WithdrawnApplication_pkey" PRIMARY KEY ("applicantId","programId")
);

-- CreateIndex
CREATE INDEX "WithdrawnApplication_programId_idx" ON "WithdrawnApplication"("programId");

-- AddForeignKey
ALTER TABLE "WithdrawnApplication" ADD CONSTRAINT "WithdrawnApplication_applicantId_fkey" FOREIGN KEY ("applicantId") REFERENCES "Applicant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WithdrawnApplication" ADD CONSTRAINT "WithdrawnApplication_programId_fkey" FOREIGN KEY ("programId") REFERENCES "Program"("id") ON DELETE CASCADE ON UPDATE CASCADE;
