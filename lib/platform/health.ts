import { db } from "./database";
import { withDeadline } from "./deadline";
import { isQueueUsable } from "./queue";

export async function checkHealth(): Promise<{ database: boolean; queue: boolean }> {
  const [database, queue] = await Promise.all([
    withDeadline(2_000, db.$queryRaw`SELECT 1`).then(Boolean, () => false),
    isQueueUsable(),
  ]);
  return { database, queue };
}
