-- For the history on an applicant's or a program's page. Prisma's schema cannot state these.
CREATE INDEX "AuditEvent_subject_idx" ON "AuditEvent" (coalesce(
  details->>'listId', details->>'applicantId', details->>'staffMemberId',
  details->>'programId', details->>'institutionId', details->>'userId'));

CREATE INDEX "AuditEvent_partner_idx" ON "AuditEvent" ((details->>'partnerId'))
  WHERE details->>'partnerId' IS NOT NULL;
