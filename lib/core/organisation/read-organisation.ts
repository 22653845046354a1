import { createHash } from "node:crypto";
import { db, type Transaction } from "@/lib/platform/database";
import { oncePerProcess } from "@/lib/platform/once-per-process";
import type { Organisation } from "./organisation";

/** Every page and message shows it, so a process asks this seldom. Others see a change that late. */
const KEPT_MS = 10_000;

interface Stored {
  organisation: Organisation;
  logo: Buffer<ArrayBuffer> | null;
}

const cache = oncePerProcess<{ kept?: { stored: Promise<Stored>; until: number } }>(
  "organisation",
  () => ({}),
);

export async function readOrganisationRow(tx: Transaction): Promise<Stored> {
  const { name = "", email = "", address = "", logo } = (await tx.organisation.findFirst()) ?? {};
  const version = logo && createHash("sha256").update(logo).digest("hex").slice(0, 16);
  return {
    organisation: { name, email, address, logoUrl: version ? `/logo?v=${version}` : null },
    logo: logo ? Buffer.from(logo) : null,
  };
}

export function forgetOrganisation(): void {
  cache.kept = undefined;
}

export function readWithLogo(): Promise<Stored> {
  if (!cache.kept || cache.kept.until < performance.now()) {
    cache.kept = { stored: readOrganisationRow(db), until: performance.now() + KEPT_MS };
    cache.kept.stored.catch(forgetOrganisation);
  }
  return cache.kept.stored;
}

export async function readOrganisation(): Promise<Organisation> {
  return (await readWithLogo()).organisation;
}
