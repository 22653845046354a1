import { capitalised } from "@/lib/core/cycles/kinds";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { EVENTS } from "@/lib/core/events/record-event";
import { Prisma } from "@/lib/platform/database";
import type { SqlColumn } from "@/lib/platform/tables/in-sql";
import type { EventRow } from "./list-events";

const { sql } = Prisma;

const topicOf = (action: string): string => action.split(".")[0];

/** For the log of these cycles, or of the one with `cycleId`. */
export function eventColumns(
  cycles: readonly (Vocabulary & { id: string; name: string })[],
  cycleId?: string,
): SqlColumn<EventRow>[] {
  const say = cycleId && cycles[0] ? sayIn(cycles[0]) : String;
  const topics = [...new Set(Object.keys(EVENTS).map(topicOf))]
    .map((value) => ({ value, label: say(capitalised(value.replaceAll("-", " "))) }))
    .sort((first, second) => first.label.localeCompare(second.label, "en"));
  const ofCycle: SqlColumn<EventRow> = {
    key: "cycle",
    header: "Cycle",
    options: cycles
      .map(({ id, name }) => ({ value: id, label: name }))
      .sort((first, second) => first.label.localeCompare(second.label, "en")),
    mayBeEmpty: true,
    value: (row) => (cycles.some(({ id }) => id === row.cycleId) ? row.cycleId : row.cycle),
    sql: sql`"cycleId"`,
  };
  return [
    {
      key: "what",
      header: "What happened",
      value: ({ actor, did }) => `${actor ?? "Tiermatch"} ${did}.`,
      sql: sql`action`,
      sorts: false,
    },
    {
      key: "details",
      header: "Details",
      under: "what",
      wide: true,
      value: (row) => row.details,
      sql: sql`details`,
      sorts: false,
    },
    {
      key: "fingerprints",
      header: "Fingerprints",
      under: "what",
      wide: true,
      shown: "on-request",
      value: (row) => row.fingerprints,
      sql: sql`details`,
      sorts: false,
    },
    {
      key: "about",
      header: "About",
      options: topics,
      shown: "on-request",
      value: ({ action }) => topicOf(action),
      sql: sql`split_part(action, '.', 1)`,
    },
    ...(cycleId ? [] : [ofCycle]),
    { key: "when", header: "When", type: "time", value: (row) => row.at, sql: sql`id` },
  ];
}
