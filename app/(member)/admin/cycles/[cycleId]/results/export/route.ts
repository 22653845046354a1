import { download, route } from "@/app/_server/route";
import { exportResults, exportResultsInput } from "@/lib/outcome/reports/export-results";
import { parseInput } from "@/lib/platform/parse-input";

export const GET = route<"administrator", { cycleId: string }>(
  "administrator",
  async ({ actor, request, params }) => {
    const query = Object.fromEntries(new URL(request.url).searchParams);
    const choice = parseInput(exportResultsInput, query);
    return download(await exportResults({ ...choice, actor, cycleId: params.cycleId }));
  },
);
