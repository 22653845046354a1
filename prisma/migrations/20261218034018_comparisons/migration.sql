-- CreateTable
CREATE TABLE "Comparison" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "market" TEXT NOT NULL,
    "rules" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Comparison_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TrialRun" (
    "id" TEXT NOT NULL,
    "comparisonId" TEXT NOT NULL,
    "mechanism" TEXT NOT NULL,
    "draw" INTEGER NOT NULL,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "touchedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "outcome" JSONB,
    "failure" TEXT,

    CONSTRAINT "TrialRun_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Comparison_cycleId_key" ON "Comparison"("cycleId");

-- CreateIndex
CREATE INDEX "TrialRun_finishedAt_idx" ON "TrialRun"("finishedAt");

-- CreateIndex
CREATE UNIQUE INDEX "TrialRun_comparisonId_mechanism_draw_key" ON "TrialRun"("comparisonId", "mechanism", "draw");

-- AddForeignKey
ALTER TABLE "Comparison" ADD CONSTRAINT "Comparison_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TrialRun" ADD CONSTRAINT "TrialRun_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE CASCADE ON UPDATE CASCADE;
