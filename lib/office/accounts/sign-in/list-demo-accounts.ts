import { db } from "@/lib/platform/database";
import { DEMO_ACCOUNTS } from "../demo-accounts";

/** A demo that an earlier release made has only some of them. */
export async function listDemoAccounts(): Promise<(typeof DEMO_ACCOUNTS)[number][]> {
  const users = await db.user.findMany({
    where: { email: { in: DEMO_ACCOUNTS.map(({ email }) => email) } },
    select: { email: true },
  });
  return DEMO_ACCOUNTS.filter(({ email }) => users.some((user) => user.email === email));
}
