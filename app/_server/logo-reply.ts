import { readWithLogo } from "@/lib/core/organisation/read-organisation";
import { found } from "@/lib/platform/errors";

/** The logo is always a PNG of our own making. */
export async function logoReply(
  url: string,
): Promise<{ body: Buffer<ArrayBuffer>; headers: Record<string, string> }> {
  const { organisation, logo } = await readWithLogo();
  // Another process may already link to a newer logo, under whose address this one must not be kept.
  const isCurrent = url.endsWith(found(organisation.logoUrl));
  return {
    body: found(logo),
    headers: {
      "Content-Type": "image/png",
      "Content-Security-Policy": "default-src 'none'; sandbox",
      "Cache-Control": isCurrent ? "public, max-age=31536000, immutable" : "no-store",
    },
  };
}
