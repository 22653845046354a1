import { route } from "@/app/_server/route";
import { checkHealth } from "@/lib/platform/health";

export const dynamic = "force-dynamic";

export const GET = route("public", async () => {
  const { database, queue } = await checkHealth();
  const isHealthy = database && queue;
  return Response.json(
    { status: isHealthy ? "ok" : "unavailable", database, queue },
    { status: isHealthy ? 200 : 503, headers: { "Cache-Control": "no-store" } },
  );
});
