import type { Changes } from "./changes";
import { event } from "./event";

/** Who went where, and the reason for an exception, stay with the cycle and are erased with it. */
export const OFFER_EVENTS = {
  "answers.entered": event<{ answers: number }>("entered answers for applicants"),
  "cycle.offers-changed": event<{ changes: Changes }>("changed whether places are offers"),
  "exception.dropped": event("dropped a proposed exception"),
  "exception.made": event<{ step: number }>("made an exception to the result"),
  "exception.proposed": event("proposed an exception to the result"),
  "participant.corrected": event<{ changes: Changes }>("corrected the name or address of {}"),
  "seats.added": event<{ step: number; seats: number }>("added seats after publication"),
  "waiting-lists.closed": event("closed the waiting lists"),
  "wave.approved": event<{ waveId: string }>("signed off a wave"),
  "wave.cancelled": event<{ waveId: string }>("cancelled a wave"),
  "wave.failed": event<{ waveId: string }>("could not finish a wave"),
  "wave.published": event<{ step: number; moved: number }>("published a wave"),
  "wave.scheduled": event<{ waveId: string; dueAt: string; publishesItself: boolean }>(
    "scheduled a wave",
  ),
  "wave.started": event<{ waveId: string }>("started a wave"),
};
