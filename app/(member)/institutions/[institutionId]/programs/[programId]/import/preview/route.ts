import { readUploadForm } from "@/app/_server/read-upload-form";
import { route } from "@/app/_server/route";
import { OWN_RANKING_BYTES } from "@/lib/formats/sheets/limits";
import { answersIn } from "@/lib/market/imports/change-import";
import { previewProgramRanking } from "@/lib/market/imports/preview-program-ranking";
import { UserError } from "@/lib/platform/errors";

export const POST = route<"signed-in", { programId: string }>(
  "signed-in",
  async ({ actor, request, params: { programId } }) => {
    const { files, fields } = await readUploadForm(request, OWN_RANKING_BYTES);
    if (files.length !== 1) throw new UserError("Choose one file.");
    const cutoffs = String(fields.cutoffs ?? "");
    return Response.json(
      await previewProgramRanking({
        actor,
        programId,
        file: files[0],
        answers: answersIn(fields),
        cutoffs,
      }),
    );
  },
);
