-- AlterTable
ALTER TABLE "OutboxMessage" ADD COLUMN     "failedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "MailTurn" (
    "id" INTEGER NOT NULL,
    "holder" TEXT,
    "touchedAt" TIMESTAMPTZ(3),
    "nextSendAt" TIMESTAMPTZ(3),
    "pauses" INTEGER NOT NULL DEFAULT 0,
    "pausedUntil" TIMESTAMPTZ(3),
    "pauseCause" TEXT,

    CONSTRAINT "MailTurn_pkey" PRIMARY KEY ("id")
);
