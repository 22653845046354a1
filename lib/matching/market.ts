/** Tiers, best first. Members of a tier are equally good; anyone absent is unacceptable. */
export type Ranking<Choice = string> = readonly (readonly Choice[])[];

export interface Location {
  readonly latitude: number;
  readonly longitude: number;
}

export interface Applicant {
  readonly id: string;
  readonly name?: string;
  readonly ranking: Ranking;
  readonly location?: Location;
}

export interface Program {
  readonly id: string;
  readonly name?: string;
  readonly capacity: number;
  readonly ranking: Ranking;
  readonly location?: Location;
  /** The program that receives this one's unfilled seats. */
  readonly revertsTo?: string;
}

/** One program for each member of a couple; `null` leaves that member unplaced. */
export type ProgramPair = readonly [string | null, string | null];

export interface Couple {
  readonly members: readonly [string, string];
  readonly ranking: Ranking<ProgramPair>;
}

export interface Market {
  readonly applicants: readonly Applicant[];
  readonly programs: readonly Program[];
  readonly couples?: readonly Couple[];
}
