import type { AuditEvent } from "@/generated/prisma/client";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import type { Changes } from "@/lib/core/events/changes";
import { shownTo } from "@/lib/core/fields/field-access";
import { traitsOf } from "@/lib/core/seats/reserves";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";
import type { Lexicon } from "./changes-in-words";

/** For an event of no cycle, or of one that is gone. */
export const PLAIN_LEXICON: Lexicon = {
  say: sayIn({ kind: "residency", applicantTies: true, programTies: true }),
  fields: [],
  traits: [],
  programs: new Map(),
};

function programsIn({ details }: AuditEvent): string[] {
  const change = (details as { changes?: Changes }).changes?.revertsTo;
  return typeof change === "object" ? [change.from, change.to].filter(Boolean).map(String) : [];
}

/** By cycle, for those of these events. */
export async function readLexicons(
  events: readonly AuditEvent[],
  cycles: ReadonlyMap<string | null, Vocabulary>,
): Promise<Map<string | null, Lexicon>> {
  const cycleIds = [...new Set(events.flatMap(({ cycleId }) => cycleId ?? []))];
  const all = await db.field.findMany({ where: { cycleId: { in: cycleIds } } });
  const lexicons = new Map<string | null, Lexicon>();
  for (const cycleId of cycleIds) {
    const cycle = cycles.get(cycleId);
    if (!cycle) continue;
    const fields = all.filter((field) => field.cycleId === cycleId);
    const codes = events.filter((event) => event.cycleId === cycleId).flatMap(programsIn);
    lexicons.set(cycleId, {
      ...{ say: sayIn(cycle), fields: shownTo("office", fields), traits: traitsOf(fields) },
      programs: codes.length > 0 ? await readNames(db, cycleId, "programs", codes) : new Map(),
    });
  }
  return lexicons;
}
