import fiveStrict from "@/examples/five-strict.json";
import fiveTied from "@/examples/five-tied.json";
import noBestForAll from "@/examples/no-best-for-all.json";
import releasedOffer from "@/examples/released-offer.json";
import type { Market } from "@/lib/matching/market";

export const EXAMPLES: { label: string; lesson: string; market: Market }[] = [
  {
    label: "With ties",
    lesson:
      "Applicants B1 to B5 want seats at programs G1 to G5. Watch B2 apply to two programs at once in round 1, and B4 displace B1 in round 2.",
    market: fiveTied,
  },
  {
    label: "Without ties",
    lesson:
      "Without ties, every applicant applies to one program at a time. This is the classic method of Gale and Shapley.",
    market: fiveStrict,
  },
  {
    label: "Trap: a declined offer",
    lesson:
      "Both programs offer their seat to a1, who can take only one. Had they turned the others away for good, a seat would stay empty while someone wants it. So those applicants apply again.",
    market: releasedOffer,
  },
  {
    label: "Trap: no best for all",
    lesson:
      "a3 is equally happy at p1 and p2, but the choice decides whether a1 or a2 does well. No stable matching is best for both. Change the lottery seed to see the other one.",
    market: noBestForAll,
  },
];
