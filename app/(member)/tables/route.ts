import { download, route } from "@/app/_server/route";
import { exportTable, exportTableInput } from "@/lib/edge/tables/export-table";
import { parseInput } from "@/lib/platform/parse-input";
import { tableQuery } from "@/lib/platform/tables/table-query";

export const GET = route("signed-in", async ({ actor, request }) => {
  const address = new URL(request.url).searchParams;
  const file = parseInput(exportTableInput, Object.fromEntries(address));
  for (const name of Object.keys(exportTableInput.shape)) address.delete(name);
  return download(await exportTable({ ...file, actor, query: tableQuery(address) }));
});
