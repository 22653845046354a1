import type { SeatMoves } from "./checker/seats";
import type { LastTie } from "./market";
import type { CriterionName, MechanismName, ObjectiveName } from "./mechanisms";
import type { WaveFindings } from "./refill/wave-record";

export interface Assignment {
  readonly applicant: string;
  readonly program: string | null;
}

export interface Pairing {
  readonly applicant: string;
  readonly program: string;
}

/** One round of proposals. Each list is sorted by applicant id, then program id. */
export interface Round {
  /** From 1. */
  readonly round: number;
  /** Repeated applications included. */
  readonly applications: readonly Pairing[];
  readonly offers: readonly Pairing[];
  /** The offers that were taken. */
  readonly choices: readonly Pairing[];
  /** Holders who lost their seat. They cross that program off too. */
  readonly displacements: readonly Pairing[];
  /** Crossed off by applicants who had no offer. */
  readonly crossedOff: readonly Pairing[];
}

export interface Summary {
  readonly applicants: number;
  readonly seats: number;
  readonly placed: number;
  /** How many got a program from their first tier, their second, and so on. */
  readonly placedByTier: readonly number[];
}

export interface ReservedSeat extends Pairing {
  readonly trait: string;
}

/** What follows from a placement under the admission rules, in order of ids. */
export interface RuleFindings {
  /** With reserves: who holds a reserved seat. It shows their trait, so it is as sensitive as that. */
  readonly reservedSeats?: readonly ReservedSeat[];
  /** With minimum sizes: the programs that do not run. */
  readonly closed?: readonly string[];
  /** Those of them that at least their minimum of applicants prefer to what they got. */
  readonly closedButWanted?: readonly { readonly program: string; readonly preferredBy: number }[];
}

/** What only some mechanisms have to report. */
export interface Findings extends SeatMoves, RuleFindings {
  readonly rounds?: readonly Round[];
  /** No stable matching places more than this. */
  readonly upperBound?: number;
  /** The clock stopped the proof, so the same options may give another result next time. */
  readonly cutShort?: boolean;
  /** Without a result: couples that kept displacing or being displaced. The rest can be matched. */
  readonly couplesInvolved?: readonly (readonly [string, string])[];
}

export interface MatchResult extends Findings, WaveFindings {
  readonly status: "matched" | "none-exists" | "not-found";
  readonly mechanism: MechanismName;
  readonly seed: string;
  /** Absent for the first. */
  readonly engineRevision?: number;
  readonly criterion?: CriterionName;
  readonly lotteryPerProgram?: boolean;
  /** The rule of the programs that name none, unless that is `lottery`. */
  readonly lastTie?: LastTie;
  /** With `best-ranks`. */
  readonly objective?: ObjectiveName;
  readonly effort?: number;
  readonly proveSeconds?: number;
  /** Every applicant once, in the market's order; empty unless matched. */
  readonly assignments: readonly Assignment[];
  readonly summary: Summary;
}

/** The part of a verdict that a result repeats. */
export function findingsOf(verdict: SeatMoves & RuleFindings): SeatMoves & RuleFindings {
  const { movedSeats, capacities, reservedSeats, closed, closedButWanted } = verdict;
  return {
    ...(movedSeats && { movedSeats, capacities }),
    ...(reservedSeats && { reservedSeats }),
    ...(closed && { closed, closedButWanted }),
  };
}
