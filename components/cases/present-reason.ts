import { countOf } from "@/components/ui/format";
import type { PlaceStatus } from "@/lib/core/offers/present-places";
import type { PresentReason } from "@/lib/outcome/explanations/explain-present";
import { decidedInWords, positionInWords } from "./standing-in-words";

const LEFT_BY: Partial<Record<PlaceStatus, string>> = {
  accepted: "when they accepted their place",
  declined: "when they declined",
  "placed-by-hand": "when the office placed them by hand",
};
const WAVE = {
  due: "The next wave offers what is free to those in line, in its order.",
  never: "The waiting lists are closed, so no wave will follow.",
  done: "No wave could move them there.",
};
const RULE = {
  reserves: " It keeps some seats for a group that they are not in.",
  reject: " It refuses a tie that does not fit whole.",
};

export function presentInWords(now: PresentReason): string {
  switch (now.kind) {
    case "holds":
      return now.wave === null
        ? "The office placed them here by hand."
        : `They hold this place: wave ${now.wave} gave them a seat that had come free.`;
    case "moved-on":
      return now.wave === null
        ? "They left this place when the office placed them by hand."
        : `They left this place for a better one in wave ${now.wave}.`;
    case "declined":
      return "They declined this place.";
    case "released":
      return "The office released them from this place.";
    case "has-as-good":
      return "They hold a place that they ranked at least as high.";
    case "not-awaited":
      return "They wait only for what they ranked above the place that they were released from.";
    case "left-lists":
      return `They left the waiting lists ${LEFT_BY[now.status] ?? "before they were released"}.`;
    case "limit-reached":
      return `It has a free seat, but the shared limit of ${now.name} is reached.`;
    case "free":
      if (now.wave === "later-round") {
        return `This round left ${countOf(now.seats, "seat")} free there, and a further round has begun.`;
      }
      return `It has ${countOf(now.seats, "free seat")}. ${WAVE[now.wave]}${now.rule ? RULE[now.rule] : ""}`;
    case "full":
      if (!now.last) return "It has no seat that they could have.";
      return now.last.position === now.own?.position
        ? "It is full. The last who holds a seat that they could have ties with them, and nobody loses a seat to a tie."
        : `It is full. The last who holds a seat that they could have is at ${positionInWords(now.last)}.${decidedInWords(now)}`;
  }
}
