import type { IndexedMarket } from "./indexed-market";
import type { LastTie } from "./market";
import type { CriterionName, MechanismName, ObjectiveName } from "./mechanisms";
import type { PairGraph } from "./pair-graph";
import type { Findings } from "./result";
import type { TieBreaks } from "./lottery/tie-breaks";

export interface Progress {
  readonly stage: string;
  readonly done?: number;
  readonly total?: number;
}

export interface SolveOptions {
  /** `tiered` unless given. */
  readonly mechanism?: MechanismName;
  /** Fixes every draw. Drawn at random, and reported in the result, unless given. */
  readonly seed?: string;
  /** The first unless given, so that the same options always give the same result. */
  readonly engineRevision?: number;
  readonly criterion?: CriterionName;
  /** Each program breaks its ties by a draw of its own, rather than by one shared lottery. */
  readonly lotteryPerProgram?: boolean;
  /** For programs that name no rule, and have neither reserved seats nor a group. */
  readonly lastTie?: LastTie;
  /** What `best-ranks` aims for: `total` unless given. */
  readonly objective?: ObjectiveName;
  /** How long a search runs, counted in steps rather than by the clock. */
  readonly effort?: number;
  /** How long an integer program may try to raise a search's result or lower its bound. */
  readonly proveSeconds?: number;
  /** Draws that were recorded earlier, in the market's numbering, to use instead of drawing. */
  readonly ties?: TieBreaks;
  /** Adds `rounds` to the result, for mechanisms that work in rounds. */
  readonly trace?: boolean;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (warning: string) => void;
  /** Rejects the promise with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Problem {
  readonly market: IndexedMarket;
  readonly graph: PairGraph;
  /** What the graph was ordered by. Absent when no draw could matter. */
  readonly ties?: TieBreaks;
  readonly options: SolveOptions & { readonly seed: string };
  /** Await this often in long work: it reports progress, lets other work run and throws on cancel. */
  readonly checkpoint: (progress: Progress) => Promise<void>;
}

/** For each of a graph's applicants, the pair by which they are placed, or `NONE`. */
export type Matching = Int32Array;

export type SolverOutcome = Findings &
  (
    | { readonly status: "matched"; readonly matching: Matching }
    | { readonly status: "none-exists" | "not-found" }
  );

export type Solver = (problem: Problem) => SolverOutcome | Promise<SolverOutcome>;
