import type { Assignment, MatchResult } from "../result";

export const answerNames = ["accept", "wait", "decline"] as const;
export type AnswerName = (typeof answerNames)[number];

export interface Answer {
  readonly applicant: string;
  readonly answer: AnswerName;
  /** The place that it is for. In a record, every acceptance names it. */
  readonly program?: string;
}

/** Each seat is also added to every group around it, or it could cost a neighbour their place. */
export interface AddedSeats {
  /** One of these two. */
  readonly program?: string;
  readonly group?: string;
  readonly seats: number;
  /** At a program with reserves: the trait that they are for, or `null` for open seats. */
  readonly trait?: string | null;
}

export interface HandPlacement {
  readonly applicant: string;
  readonly program: string;
  /** A free seat is taken out of the waves. An extra one was never in them. */
  readonly seat: "free" | "extra";
  /** Of a free seat, as for added seats. */
  readonly trait?: string | null;
}

export interface Release {
  readonly applicant: string;
  readonly program: string;
  /** They had accepted or been placed by hand, so they wait nowhere. */
  readonly hadLeftLists?: boolean;
}

/** What has happened since the last result, applied in this order. */
export interface Changes {
  readonly answers?: readonly Answer[];
  readonly released?: readonly Pick<Release, "applicant" | "program">[];
  readonly addedSeats?: readonly AddedSeats[];
  readonly placedByHand?: readonly HandPlacement[];
}

/** All that has happened since the first result. */
export interface WaveRecord extends Required<Changes> {
  /** How many waves have run. */
  readonly number: number;
  /** Those who came to their present place in a wave. */
  readonly arrivals: readonly { readonly applicant: string; readonly wave: number }[];
  readonly released: readonly Release[];
}

export const NO_WAVES: WaveRecord = {
  number: 0,
  answers: [],
  arrivals: [],
  released: [],
  addedSeats: [],
  placedByHand: [],
};

/** As much of a result as a wave needs. */
export interface Allocation
  extends
    Pick<MatchResult, "seed" | "criterion" | "lotteryPerProgram" | "lastTie" | "closed" | "wave">,
    Partial<Pick<MatchResult, "mechanism">> {
  readonly assignments: readonly Assignment[];
}

export interface WaveFindings {
  readonly wave?: WaveRecord;
  /** Whom this wave moved, in order of ids. */
  readonly moves?: readonly {
    readonly applicant: string;
    readonly from: string | null;
    readonly to: string;
  }[];
  /** Open programs that have fallen below their minimum. */
  readonly belowMinimum?: readonly {
    readonly program: string;
    readonly held: number;
    readonly minimum: number;
  }[];
}

/** A record's lists are in order of applicants' ids. */
export function sorted<Row extends { readonly applicant: string }>(rows: Iterable<Row>): Row[] {
  return [...rows].sort(
    (a, b) => Number(a.applicant > b.applicant) - Number(a.applicant < b.applicant),
  );
}
