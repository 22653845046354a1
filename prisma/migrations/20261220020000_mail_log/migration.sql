ALTER TYPE "LinkPurpose" ADD VALUE 'signIn';

CREATE TYPE "MailState" AS ENUM ('waiting', 'sent', 'filed', 'retrying', 'failed');

CREATE TABLE "MailLog" (
    "id" SERIAL NOT NULL,
    "cycleId" TEXT,
    "applicantId" TEXT,
    "userId" TEXT,
    "recipient" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "state" "MailState" NOT NULL DEFAULT 'waiting',
    "failure" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "MailLog_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "OutboxMessage" ADD COLUMN "logId" INTEGER;
ALTER TABLE "Announcement" ADD COLUMN "mailedWith" TEXT;

CREATE INDEX "MailLog_cycleId_id_idx" ON "MailLog"("cycleId", "id");
CREATE INDEX "MailLog_applicantId_idx" ON "MailLog"("applicantId");
CREATE INDEX "MailLog_userId_idx" ON "MailLog"("userId");
CREATE INDEX "OutboxMessage_logId_idx" ON "OutboxMessage"("logId");

ALTER TABLE "MailLog" ADD CONSTRAINT "MailLog_cycleId_fkey" FOREIGN KEY ("cycleId") REFERENCES "Cycle"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "MailLog" ADD CONSTRAINT "MailLog_applicantId_fkey" FOREIGN KEY ("applicantId") REFERENCES "Applicant"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "MailLog" ADD CONSTRAINT "MailLog_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "OutboxMessage" ADD CONSTRAINT "OutboxMessage_logId_fkey" FOREIGN KEY ("logId") REFERENCES "MailLog"("id") ON DELETE CASCADE ON UPDATE CASCADE;
