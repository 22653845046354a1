import { UserError } from "@/lib/platform/errors";
import { checkHealth } from "@/lib/platform/health";
import { settings } from "@/lib/platform/settings";

export async function health(): Promise<never> {
  if (!settings().databaseUrl) {
    throw new UserError(
      "Set DATABASE_URL. For the embedded database, ask GET /api/health instead.",
    );
  }
  const answer = await checkHealth();
  console.log(JSON.stringify(answer));
  // Connections to a server that is down would otherwise keep trying.
  process.exit(answer.database && answer.queue ? 0 : 1);
}
