import type { AuditEvent } from "@/generated/prisma/client";
import { digestOf, sortKeys } from "@/lib/formats/proofs/digest";
import { db, transaction } from "@/lib/platform/database";

export const BATCH = 2000;

export function hashOf(event: AuditEvent, position: number, previous: string | null): string {
  const { id, at, actorId, cycleId, action, details } = event;
  const fields = [String(id), at.toISOString(), actorId, cycleId, action, sortKeys(details)];
  return digestOf("event", previous, position, ...fields);
}

function chainBatch(): Promise<number> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('audit chain', 0))`;
    const head = await tx.auditEvent.findFirst({
      where: { position: { not: null } },
      orderBy: { position: "desc" },
    });
    const events = await tx.auditEvent.findMany({
      where: { position: null },
      orderBy: { id: "asc" },
      take: BATCH,
    });
    let position = head?.position ?? 0;
    let hash = head?.hash ?? null;
    const links = events.map((event) => {
      hash = hashOf(event, ++position, hash);
      return { id: String(event.id), position, hash };
    });
    return tx.$executeRaw`
      UPDATE "AuditEvent" e SET position = link.position, hash = link.hash
      FROM json_to_recordset(${JSON.stringify(links)}::json)
        AS link (id bigint, position int, hash text)
      WHERE e.id = link.id`;
  });
}

/**
 * Links committed events into the chain. Doing that as each is written would make every change in
 * the installation queue for one lock, so workers do it moments later.
 */
export async function chainEvents(): Promise<void> {
  if (!(await db.auditEvent.findFirst({ where: { position: null }, select: { id: true } }))) return;
  while ((await chainBatch()) === BATCH);
}
