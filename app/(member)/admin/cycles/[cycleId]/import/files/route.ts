import { readUploadForm } from "@/app/_server/read-upload-form";
import { route } from "@/app/_server/route";
import { authorise } from "@/lib/core/authorise";
import { cycleReference } from "@/lib/core/cycles/cycle-request";
import { SHEET_LIMITS } from "@/lib/formats/sheets/limits";
import { addImportFiles } from "@/lib/market/imports/change-import";
import { parseInput } from "@/lib/platform/parse-input";

export const POST = route("administrator", async ({ actor, request, params }) => {
  const { cycleId } = parseInput(cycleReference, params);
  // Before the upload is read.
  authorise(actor, "change", cycleId);
  const { files } = await readUploadForm(request, SHEET_LIMITS.bytes);
  await addImportFiles({ actor, cycleId, files });
  return Response.json({});
});
