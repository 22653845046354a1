import { MarketError, quote } from "@/lib/matching/market-error";
import { ENGINE_REVISION } from "@/lib/matching/revision";
import { inFile, refuseOversized, type InputFile } from "../parse-market";
import { auditBundle, type Controls } from "./audit-bundle";
import { BUNDLE_FORMAT } from "./bundle";
import { parseBundle } from "./parse-bundle";
import type { Audit } from "./findings";
import { checkPersonalProof, PROOF_FORMAT } from "./personal-proof";
import { LATEST_VERSION } from "./version";

function readDocument(bytes: Uint8Array): Record<string, unknown> {
  const document = Object(parseBundle(bytes)) as Record<string, unknown>;
  const { format, version, engineRevision } = document;
  if (format !== BUNDLE_FORMAT && format !== PROOF_FORMAT && !("digests" in document)) {
    throw new MarketError(`not a bundle. "tiermatch match --bundle FILE" makes one.`);
  }
  if (typeof version === "number" && version > LATEST_VERSION) {
    throw new MarketError(`it has version ${quote(version)}, which needs a newer Tiermatch.`);
  }
  if (typeof engineRevision === "number" && engineRevision > ENGINE_REVISION) {
    throw new MarketError(
      `it has engine revision ${engineRevision}, which needs a newer Tiermatch.`,
    );
  }
  return document;
}

/** Checks a bundle or a personal proof. Only a file that is neither is a `MarketError`. */
export async function auditFile({ name, bytes }: InputFile, controls?: Controls): Promise<Audit> {
  refuseOversized(name, bytes.length);
  const document = inFile(name, () => readDocument(bytes));
  return document.format === PROOF_FORMAT
    ? checkPersonalProof(document)
    : auditBundle(document, controls);
}
