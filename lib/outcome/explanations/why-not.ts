import type { SealedMember } from "@/lib/formats/proofs/members";
import { findSeatCause, type SeatCause, type SeatQuestion } from "./seat-causes";

interface Contender {
  code: string;
  /** Their place in the lottery at this program; lower wins. */
  lottery: number;
}

interface Cutoff {
  /** The lowest of the program's tiers that it took anyone from, from 1. */
  tier: number;
  /** The worst lottery place that it took from that tier. */
  lottery: number;
}

export type WhyNot =
  | SeatCause
  | { kind: "no-seats" }
  /** It did not rank them, or it filled with people it ranked no lower. Stability implies just this. */
  | { kind: "undisclosed"; isInCouple?: true }
  /** Only for one of a couple, whose pair can fail at the other's program. */
  | { kind: "would-take"; tier: number }
  /** By the parts of its rule that the applicant sees. */
  | { kind: "not-eligible"; reasons: string[] }
  | { kind: "not-ranked"; cutoff: Cutoff | null }
  | { kind: "below-cutoff" | "lost-lottery" | "lost-tie"; tier: number; cutoff: Cutoff };

/** What an applicant may know of a program's list: their tier, only that they are on it, or nothing. */
export type Sight = "open" | "listed" | "hidden";

interface Refusal {
  applicant: Contender;
  program: SealedMember;
  /** On the kinds of seat that the applicant could have had. */
  admitted: readonly Contender[];
  /** Seats that reversions brought to the program. */
  received?: number;
  isInCouple?: boolean;
  sight: Sight;
  seats?: Omit<SeatQuestion, "program" | "tier">;
  /** Whether the method settles a program's ties by lottery and nothing else. */
  followsLottery: boolean;
}

function cutoffOf(admitted: readonly Contender[], tiers: Map<string, number>): Cutoff | null {
  const places = admitted.map(({ code, lottery }) => ({ tier: tiers.get(code) ?? 0, lottery }));
  return places.sort((a, b) => a.tier - b.tier || a.lottery - b.lottery).at(-1) ?? null;
}

/** Why an applicant is not at a program that they ranked above their result. */
export function whyNot(refusal: Refusal): WhyNot {
  const { applicant, program, admitted, received = 0 } = refusal;
  const seats = (program.capacity ?? 0) + received;
  if (seats === 0) return { kind: "no-seats" };
  const causeAt = (tier: SeatQuestion["tier"]): SeatCause | undefined =>
    refusal.seats && findSeatCause({ ...refusal.seats, program, tier });
  const { isInCouple, followsLottery, sight } = refusal;
  if (sight !== "open") {
    return causeAt(sight) ?? { kind: "undisclosed", ...(isInCouple && { isInCouple }) };
  }

  const tiers = new Map(
    program.ranking
      .filter((tier) => tier.length > 0)
      .flatMap((tier, index) => tier.map((code) => [code, index + 1])),
  );
  const cutoff = cutoffOf(admitted, tiers);
  const tier = tiers.get(applicant.code);
  const cause = causeAt(tier ?? null);
  if (cause) return cause;
  // Where it stopped for one kind of seat is not where it stopped.
  if (tier === undefined) return { kind: "not-ranked", cutoff: program.reserves ? null : cutoff };
  const winsDraw = followsLottery && tier === cutoff?.tier && applicant.lottery < cutoff.lottery;
  if (isInCouple && (admitted.length < seats || tier < (cutoff?.tier ?? 0) || winsDraw)) {
    return { kind: "would-take", tier };
  }
  if (cutoff === null) throw new Error(`Nothing kept ${applicant.code} from ${program.id}.`);
  if (tier > cutoff.tier) return { kind: "below-cutoff", tier, cutoff };
  const byLottery = followsLottery && applicant.lottery > cutoff.lottery;
  return { kind: byLottery ? "lost-lottery" : "lost-tie", tier, cutoff };
}
