import type { Changes } from "./changes";
import { event } from "./event";

/** `field` and `fields` are keys. Nobody's values are ever recorded. */
export const FIELD_EVENTS = {
  "field.added": event<{ field: string; changes: Changes }>("added a field"),
  "field.changed": event<{ field: string; changes: Changes }>("changed a field"),
  "field.removed": event<{ field: string; values: number }>("removed a field"),
  "rule.changed": event<{ changes: Changes; reason: string }>("changed how programs choose"),
  "rule.changed-for-program": event<{ programId: string; changes: Changes; reason: string }>(
    "changed how {} chooses",
  ),
  "rule.lists-set-aside": event<{ lists: number }>("replaced submitted lists by a rule"),
  "seats.changed": event<{ changes: Changes; reason: string }>("changed how seats are given"),
  "seats.changed-for-program": event<{ programId: string; changes: Changes; reason: string }>(
    "changed how the seats of {} are given",
  ),
  "seats.changed-for-institution": event<{
    institutionId: string;
    changes: Changes;
    reason: string;
  }>("changed what the programs of {} share"),
  "seats.groups-loaded": event<{ groups: number; replaced: number }>("loaded groups of programs"),
  "seats.groups-removed": event<{ groups: number; reason: string }>("removed groups of programs"),
  "values.changed": event<{ applicantId: string; programId?: string; fields: string }>(
    "changed values in the fields of {}",
  ),
  "values.exported": event("downloaded the values of fields"),
  "values.loaded": event<{ applicants: number; applications: number; fields: string }>(
    "loaded values of fields",
  ),
};
