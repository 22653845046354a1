import { db } from "@/lib/platform/database";
import { hashToken } from "@/lib/platform/secrets";

/** Each person's token is their code. */
export async function signIn(people: { id: string; code: string }[]): Promise<void> {
  const expiresAt = new Date(Date.now() + 86_400_000);
  await db.signIn.createMany({
    data: people.map(({ id: userId, code }) => ({
      userId,
      tokenHash: hashToken(code),
      device: "Benchmark",
      expiresAt,
    })),
  });
}

export async function signEveryoneIn(cycleId: string): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "User" (id, email, name) SELECT id, id || '@example.org', name FROM "Applicant"
    WHERE "cycleId" = ${cycleId}`;
  await db.$executeRaw`UPDATE "Applicant" SET "userId" = id WHERE "cycleId" = ${cycleId}`;
  await signIn(
    await db.applicant.findMany({ where: { cycleId }, select: { id: true, code: true } }),
  );
  // Real people join over weeks, and leave autovacuum no such backlog.
  await db.$executeRaw`VACUUM (ANALYZE) "User", "Applicant", "SignIn"`;
}
