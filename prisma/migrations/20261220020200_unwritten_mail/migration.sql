-- CreateTable
CREATE TABLE "GroupMail" (
    "id" SERIAL NOT NULL,
    "cycleId" TEXT NOT NULL,
    "brief" JSONB NOT NULL,
    "people" TEXT[],

    CONSTRAINT "GroupMail_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "GroupMail_cycleId_idx" ON "GroupMail"("cycleId");

-- AddForeignKey
ALTER TABLE "GroupMail" ADD CONSTRAINT "GroupMail_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;
