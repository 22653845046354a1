-- AlterTable
ALTER TABLE "AuditEvent" ADD COLUMN     "hash" TEXT,
ADD COLUMN     "position" INTEGER;

-- AlterTable
ALTER TABLE "Cycle" ADD COLUMN     "lotterySource" TEXT,
ADD COLUMN     "lotteryValue" TEXT,
ADD COLUMN     "openCutoffs" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "secondApproval" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Placement" ADD COLUMN     "lotteryPosition" INTEGER;

-- AlterTable
ALTER TABLE "RankingList" ADD COLUMN     "salt" UUID NOT NULL DEFAULT gen_random_uuid();

-- CreateTable
CREATE TABLE "SnapshotProof" (
    "snapshotId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "closing" JSONB NOT NULL,
    "salts" TEXT NOT NULL,
    "tree" BYTEA NOT NULL,

    CONSTRAINT "SnapshotProof_pkey" PRIMARY KEY ("snapshotId")
);

-- CreateTable
CREATE TABLE "SnapshotEntry" (
    "snapshotId" TEXT NOT NULL,
    "side" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "leaf" INTEGER NOT NULL,
    "salt" TEXT NOT NULL,
    "member" TEXT NOT NULL,

    CONSTRAINT "SnapshotEntry_pkey" PRIMARY KEY ("snapshotId","side","code")
);

-- CreateTable
CREATE TABLE "RunProof" (
    "runId" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "outcome" JSONB NOT NULL,
    "tree" BYTEA NOT NULL,

    CONSTRAINT "RunProof_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "RunApproval" (
    "runId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "RunApproval_pkey" PRIMARY KEY ("runId","userId")
);

-- CreateIndex
CREATE UNIQUE INDEX "AuditEvent_position_key" ON "AuditEvent"("position");

-- CreateIndex
CREATE INDEX "AuditEvent_action_cycleId_idx" ON "AuditEvent"("action", "cycleId");

-- AddForeignKey
ALTER TABLE "SnapshotProof" ADD CONSTRAINT "SnapshotProof_snapshotId_fkey" FOREIGN KEY ("snapshotId") REFERENCES "Snapshot"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SnapshotEntry" ADD CONSTRAINT "SnapshotEntry_snapshotId_fkey" FOREIGN KEY ("snapshotId") REFERENCES "SnapshotProof"("snapshotId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunProof" ADD CONSTRAINT "RunProof_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunApproval" ADD CONSTRAINT "RunApproval_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Uncompressed, so that reading a few nodes of a tree does not read all of it.
ALTER TABLE "SnapshotProof" ALTER COLUMN "tree" SET STORAGE EXTERNAL;
ALTER TABLE "RunProof" ALTER COLUMN "tree" SET STORAGE EXTERNAL;

CREATE FUNCTION keep_audit_log() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    IF OLD.position IS NULL AND OLD.hash IS NULL
      AND NEW.position IS NOT NULL AND NEW.hash IS NOT NULL
      AND (NEW.id, NEW."cycleId", NEW."actorId", NEW.action, NEW.details, NEW.at)
        IS NOT DISTINCT FROM (OLD.id, OLD."cycleId", OLD."actorId", OLD.action, OLD.details, OLD.at)
    THEN
      RETURN NEW;
    END IF;
  END IF;
  RAISE EXCEPTION 'The audit log is append-only.';
END
$$;

CREATE TRIGGER keep_events BEFORE UPDATE OR DELETE ON "AuditEvent"
  FOR EACH ROW EXECUTE FUNCTION keep_audit_log();
CREATE TRIGGER keep_table BEFORE TRUNCATE ON "AuditEvent"
  FOR EACH STATEMENT EXECUTE FUNCTION keep_audit_log();
