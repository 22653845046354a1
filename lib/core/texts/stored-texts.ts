import type { Transaction } from "@/lib/platform/database";
import { readOrganisationRow } from "../organisation/read-organisation";
import { TEXT_KEYS, TEXTS, type Stationery, type Texts } from "./texts";

/** The caller authorises. */
export async function readStationery(tx: Transaction, cycleId: string): Promise<Stationery> {
  const {
    name,
    timeZone,
    texts: own,
  } = await tx.cycle.findUniqueOrThrow({
    where: { id: cycleId },
    select: { name: true, timeZone: true, texts: true },
  });
  const texts = Object.fromEntries([
    ...TEXT_KEYS.map((key) => [key, TEXTS[key].standard]),
    ...own.map(({ key, text }) => [key, text]),
  ]) as Texts;
  // Not from the cache, which would ask for a second connection while this one is held.
  const { organisation } = await readOrganisationRow(tx);
  return { cycleName: name, timeZone, organisation, texts };
}

export async function copyTexts(
  tx: Transaction,
  { from, to }: { from: string; to: string },
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "CycleText" ("cycleId", key, text)
    SELECT ${to}, key, text FROM "CycleText" WHERE "cycleId" = ${from}`;
}
