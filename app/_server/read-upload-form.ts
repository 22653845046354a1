import { inMegabytes } from "@/lib/formats/sheets/limits";
import type { NamedFile } from "@/lib/formats/sheets/reading";
import { UserError } from "@/lib/platform/errors";

/** Room for the form's own framing and fields. */
const OVERHEAD_BYTES = 64 * 1024;

/** A posted form's files and fields. One past the limit is refused before its body is read. */
export async function readUploadForm(
  request: Request,
  maxBytes: number,
): Promise<{ files: NamedFile[]; fields: Record<string, unknown> }> {
  const length = Number(request.headers.get("content-length") ?? NaN);
  if (!(length <= maxBytes + OVERHEAD_BYTES)) {
    throw new UserError(
      `An upload must state its size, which can be at most ${inMegabytes(maxBytes)}.`,
    );
  }
  const form = await request.formData().catch(() => {
    throw new UserError("The upload did not arrive whole. Try again.");
  });
  const chosen = form
    .getAll("files")
    .filter((file): file is File => file instanceof File && file.name !== "");
  const files = await Promise.all(
    chosen.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
  return { files, fields: Object.fromEntries(form) };
}
