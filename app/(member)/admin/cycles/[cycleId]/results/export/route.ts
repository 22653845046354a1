import { download, route } from "@/app/_server/route";
import { parseInput } from "@/lib/platform/parse-input";
import { exportResults, exportResultsInput } from "@/lib/reports/export-results";

export const GET = route<"administrator", { cycleId: string }>(
  "administrator",
  async ({ actor, request, params }) => {
    const query = Object.fromEntries(new URL(request.url).searchParams);
    const choice = parseInput(exportResultsInput, query);
    return download(await exportResults({ ...choice, actor, cycleId: params.cycleId }));
  },
);
