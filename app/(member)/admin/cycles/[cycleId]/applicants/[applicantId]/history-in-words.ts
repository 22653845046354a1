import type { HistoryEntry } from "@/lib/clearing/steps/read-history";
import type { Say } from "@/lib/core/cycles/say";
import type { Happening } from "../../_cases/history-card";

const ANSWERED = { accept: "Accepted", wait: "Chose to wait, keeping", decline: "Declined" };
const WITHOUT_PLACE = {
  accept: "Accepted",
  wait: "Chose to wait",
  decline: "Left the waiting lists",
};

export function historyInWords(
  entry: HistoryEntry,
  names: Map<string, string>,
  say: Say,
): Happening {
  const { at } = entry;
  const place = names.get(entry.programCode ?? "");
  if (entry.kind === "result") {
    return {
      at,
      what: place ? `${say("Placed at")} ${place} by the match` : "Not placed by the match",
    };
  }
  if (entry.kind === "answer") {
    const by = {
      applicant: "Their own answer",
      office: `Entered by ${entry.enteredBy}`,
      silence: "No answer came by the deadline",
    };
    const what = place ? `${ANSWERED[entry.answer]} ${place}` : WITHOUT_PLACE[entry.answer];
    return {
      at,
      what,
      how: `${by[entry.source]}. The receipt that confirms it to them starts with ${entry.receipt.slice(0, 8)}.`,
    };
  }
  if (entry.kind === "wave") return { at, what: `Offered ${place} in wave ${entry.wave}` };
  const what =
    entry.kind === "release"
      ? `released from ${names.get(entry.fromCode ?? "")}`
      : `${say("placed at")} ${place} by hand`;
  const confirmed = entry.confirmedBy ? `, confirmed by ${entry.confirmedBy}` : "";
  const how = `By ${entry.madeBy}${confirmed}. Reason: “${entry.reason}”`;
  return { at, what: `Exception: ${what}`, how };
}
