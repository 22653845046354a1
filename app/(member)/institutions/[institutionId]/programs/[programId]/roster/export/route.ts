import { download, route } from "@/app/_server/route";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { reportFormat } from "@/lib/outcome/reports/report-file";
import { parseInput } from "@/lib/platform/parse-input";

export const GET = route<"signed-in", { programId: string }>(
  "signed-in",
  async ({ actor, request, params }) => {
    const format = parseInput(reportFormat, new URL(request.url).searchParams.get("format"));
    return download(await exportRoster({ actor, programId: params.programId, format }));
  },
);
