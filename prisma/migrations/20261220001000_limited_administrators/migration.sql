CREATE TYPE "AccessLimit" AS ENUM ('cycles', 'reading', 'readingCycles');

ALTER TABLE "User"
  ADD COLUMN "limitedTo" "AccessLimit",
  ADD COLUMN "cycleIds" TEXT[] DEFAULT ARRAY[]::TEXT[],
  ADD CONSTRAINT "User_limited_or_not" CHECK (NOT "isAdministrator" OR "limitedTo" IS NULL);

ALTER TABLE "OneTimeLink"
  ADD COLUMN "limitedTo" "AccessLimit",
  ADD COLUMN "cycleIds" TEXT[] DEFAULT ARRAY[]::TEXT[];

UPDATE "OneTimeLink" SET "listedEmail" = "provenEmail" WHERE purpose = 'administrator';
