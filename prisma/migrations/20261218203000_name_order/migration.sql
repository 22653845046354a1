-- Names sort and match as people expect, whatever the database's locale: "Émile" among the Es,
-- "Site 2" before "Site 10", and a search for "émile" finds him. Prisma's schema cannot say this.
-- A server built without ICU keeps its own order.
DO $$
BEGIN
  IF EXISTS (SELECT FROM pg_collation WHERE collprovider = 'i') THEN
    CREATE COLLATION "names" (provider = icu, locale = 'und-u-kn-true');
    ALTER TABLE "User" ALTER "name" TYPE TEXT COLLATE "names";
    ALTER TABLE "Applicant" ALTER "name" TYPE TEXT COLLATE "names";
    ALTER TABLE "Institution" ALTER "name" TYPE TEXT COLLATE "names";
    ALTER TABLE "StaffMember" ALTER "name" TYPE TEXT COLLATE "names";
    ALTER TABLE "Program"
      ALTER "name" TYPE TEXT COLLATE "names",
      ALTER "city" TYPE TEXT COLLATE "names";
  END IF;
END $$;
