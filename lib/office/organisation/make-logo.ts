import { LOGO_BOX, LOGO_MEGABYTES, LOGO_RULE } from "@/lib/core/organisation/organisation";
import { UserError } from "@/lib/platform/errors";

/** The first bytes of PNG, JPEG and WebP. No other decoder is reached, least of all SVG's. */
const RASTER = /^(89504e470d0a1a0a|ffd8ff|52494646.{8}57454250)/;
const MOST_PIXELS = 16_000_000;

function refusal(cause: string): UserError {
  return new UserError(`${cause} ${LOGO_RULE}`, "logo");
}

/** Draws the upload afresh as a small PNG, so that nothing but its pixels is ever served or mailed. */
export async function makeLogo(file: Blob): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > LOGO_MEGABYTES * 1024 * 1024) throw refusal("This file is too large.");
  const bytes = Buffer.from(await file.arrayBuffer());
  if (!RASTER.test(bytes.toString("hex", 0, 12))) throw refusal("This is another kind of file.");
  const { default: sharp } = await import("sharp");
  try {
    const png = await sharp(bytes, { limitInputPixels: MOST_PIXELS, autoOrient: true })
      .resize({ ...LOGO_BOX, fit: "inside", withoutEnlargement: true })
      .png({ palette: true })
      .toBuffer();
    return new Uint8Array(png);
  } catch (error) {
    const isHuge = String(error).includes("pixel limit");
    throw refusal(isHuge ? "This image has too many pixels." : "This image is damaged.");
  }
}
