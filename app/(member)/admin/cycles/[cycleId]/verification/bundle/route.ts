import { download, route } from "@/app/_server/route";
import { exportBundle, exportBundleInput } from "@/lib/clearing/proofs/export-bundle";
import { parseInput } from "@/lib/platform/parse-input";

/** Not a GET, because each download goes on the record with its reason. */
export const POST = route("administrator", async ({ actor, request, params }) => {
  const fields = Object.fromEntries(new URLSearchParams(await request.text()));
  const input = parseInput(exportBundleInput, { ...fields, ...params });
  const body = await exportBundle({ actor, ...input });
  return download({ name: "bundle.json", type: "application/json", body });
});
