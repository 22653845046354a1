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
  /** What programs can reserve seats for. */
  readonly traits?: readonly string[];
}

export const reserveOrders = ["reserved-first", "open-first"] as const;
export type ReserveOrder = (typeof reserveOrders)[number];

export const unfilledRules = ["open", "empty"] as const;

export interface Reserves {
  /** Which seats are filled first. */
  readonly order: ReserveOrder;
  /** What becomes of reserved seats that are left: `open` unless given. */
  readonly unfilled?: (typeof unfilledRules)[number];
  /** By trait. They are part of the capacity. */
  readonly seats: Readonly<Record<string, number>>;
}

export const lastTies = ["lottery", "admit", "reject"] as const;
export type LastTie = (typeof lastTies)[number];

export interface Program {
  readonly id: string;
  readonly name?: string;
  readonly capacity: number;
  readonly ranking: Ranking;
  readonly location?: Location;
  /** The program that receives this one's unfilled seats. */
  readonly revertsTo?: string;
  readonly reserves?: Reserves;
  /** What becomes of a tier that does not fit whole: `lottery` unless given. */
  readonly lastTie?: LastTie;
  /** The program closes rather than run with fewer. */
  readonly minimum?: number;
}

/** Programs that share a limit. Groups may nest, but not overlap. */
export interface Group {
  readonly id: string;
  readonly capacity: number;
  readonly programs: readonly string[];
  /** Every list within the group must follow it. An outermost group without one has all tied. */
  readonly ranking?: Ranking;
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
  readonly groups?: readonly Group[];
}
