import type { AnswerName, AnswerSource } from "@/generated/prisma/enums";
import { findOwnList } from "@/lib/clearing/proofs/find-own-list";
import { readHistory, type HistoryEntry } from "@/lib/clearing/steps/read-history";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { disclosureOf } from "@/lib/core/disclosure";
import { readNames } from "@/lib/market/participants/read-names";
import { db } from "@/lib/platform/database";

export interface OwnEvent {
  kind: HistoryEntry["kind"];
  at: Date;
  /** The name of the place that they got, answered for, or were released from. */
  program: string | null;
  /** The office's, for an exception. */
  reason?: string;
  given?: { answer: AnswerName; source: AnswerSource; receipt: string };
}

/** The applicant's result and all that has happened to it, oldest first. Empty until released in full. */
export async function getOwnHistory({ actor, cycleId }: CycleRequest): Promise<OwnEvent[]> {
  const { cycle, code } = await findOwnList({ actor, owner: { cycleId } });
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return [];
  const history = await readHistory(db, disclosure.runId, code);
  const placeOf = (entry: HistoryEntry): string | null =>
    entry.kind === "release" ? entry.fromCode : entry.programCode;
  const codes = history.flatMap((entry) => placeOf(entry) ?? []);
  const names = await readNames(db, cycleId, "programs", codes);
  return history.map((entry) => {
    const place = placeOf(entry);
    const event = { kind: entry.kind, at: entry.at, program: place && (names.get(place) ?? place) };
    if (entry.kind === "result" || entry.kind === "wave") return event;
    if (entry.kind !== "answer") return { ...event, reason: entry.reason };
    const { answer, source, receipt } = entry;
    return { ...event, given: { answer, source, receipt } };
  });
}
