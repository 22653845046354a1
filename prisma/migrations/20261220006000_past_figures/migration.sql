-- CreateTable
CREATE TABLE "PastFigures" (
    "id" TEXT NOT NULL,
    "cycleId" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "publishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "PastFigures_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PastFigure" (
    "programId" TEXT NOT NULL,
    "figuresId" TEXT NOT NULL,
    "seats" INTEGER NOT NULL,
    "applications" INTEGER NOT NULL,
    "first" INTEGER,
    "wasFull" BOOLEAN NOT NULL,
    "cutoff" TEXT,
    "scoring" TEXT,
    "withheld" TEXT,

    CONSTRAINT "PastFigure_pkey" PRIMARY KEY ("programId")
);

-- CreateIndex
CREATE UNIQUE INDEX "PastFigures_cycleId_key" ON "PastFigures"("cycleId");

-- CreateIndex
CREATE INDEX "PastFigure_figuresId_idx" ON "PastFigure"("figuresId");

-- AddForeignKey
ALTER TABLE "PastFigures" ADD CONSTRAINT "PastFigures_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PastFigure" ADD CONSTRAINT "PastFigure_programId_fkey" FOREIGN KEY ("programId") REFERENCES "Program"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PastFigure" ADD CONSTRAINT "PastFigure_figuresId_fkey" FOREIGN KEY ("figuresId") REFERENCES "PastFigures"("id") ON DELETE CASCADE ON UPDATE CASCADE;
