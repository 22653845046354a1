-- AlterTable
ALTER TABLE "Applicant" ADD COLUMN     "invitedEmail" TEXT;

-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "importsOnly" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "StaffMember" ADD COLUMN     "invitedEmail" TEXT;

-- Who was invited so far: a live link says so, or the log does. A mailing names nobody, so one
-- whose links have run out counts for its whole audience.
UPDATE "Applicant" a SET "invitedEmail" = email
WHERE "userId" IS NULL AND (
  (id, email) IN (SELECT "applicantId", "listedEmail" FROM "OneTimeLink")
  OR id IN (SELECT details ->> 'applicantId' FROM "AuditEvent" WHERE action = 'invitation.created')
  OR "cycleId" IN (
    SELECT "cycleId" FROM "AuditEvent"
    WHERE action IN ('invitations.mailed', 'invitations.exported')
      AND details ->> 'audience' = 'applicants' AND at < now() - interval '30 days'));

UPDATE "StaffMember" s SET "invitedEmail" = email
WHERE "userId" IS NULL AND (
  (id, email) IN (SELECT "staffMemberId", "listedEmail" FROM "OneTimeLink")
  OR id IN (SELECT details ->> 'staffMemberId' FROM "AuditEvent" WHERE action = 'invitation.created')
  OR "institutionId" IN (
    SELECT i.id FROM "AuditEvent" e JOIN "Institution" i USING ("cycleId")
    WHERE action IN ('invitations.mailed', 'invitations.exported')
      AND details ->> 'audience' = 'staff' AND at < now() - interval '30 days'));
