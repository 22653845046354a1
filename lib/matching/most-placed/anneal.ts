import { createRandom, type Random } from "../lottery/random";
import { identity } from "../pair-graph";
import type { Problem } from "../solver";
import { Seating } from "../ties/seating";
import { Cutoffs } from "./cutoffs";
import { settle } from "./settle";

/** At effort 1. Smaller markets get fewer, as `stepBudget` says. */
const MOST_STEPS = 1.2e9;
const STEPS_PER_CHECKPOINT = 1e6;
/** What a move costs beyond the list entries it reads. */
const STEPS_PER_MOVE = 60;
const STEPS_PER_PAIR_IN_FIRST_RUN = 4000;
const MOST_RUNS_DOUBLED = 2;
/** Unlimited searches, which catch the long paths that repairs give up on, get this share. */
const SHARE_FOR_FULL_SEARCHES = 0.05;

/** No one setting suits every shape of market, so successive runs take these in turn. */
const STYLES = [
  { chanceOfLoss: 0.008, listsPerSearch: 2 },
  { chanceOfLoss: 0.02, listsPerSearch: 8 },
  { chanceOfLoss: 0.05, listsPerSearch: 3 },
];

interface Run {
  readonly steps: number;
  /** The chance, at the start, of accepting a move that places one fewer. It falls to 0. */
  readonly chanceOfLoss: number;
  /** How much a repair may read, in programs' lists of average length. */
  readonly listsPerSearch: number;
  readonly upperBound: number;
  readonly random: Random;
  readonly report: (steps: number) => Promise<void>;
}

/** Simulated annealing over programs' cut-offs. Returns a stable matching no smaller than `start`. */
export async function anneal(
  start: Seating,
  upperBound: number,
  { options, checkpoint }: Problem,
): Promise<Seating> {
  const { pairCount } = start.pairs;
  const total = Math.floor((options.effort ?? 1) * stepBudget(pairCount));
  const random = createRandom(`${options.seed}\nmost-placed`);
  let best = start;
  let latest = start;
  for (let run = 0, done = 0; done < total && best.placed < upperBound; run++) {
    const planned = pairCount * STEPS_PER_PAIR_IN_FIRST_RUN * 2 ** Math.min(run, MOST_RUNS_DOUBLED);
    const steps = total - done < 2 * planned ? total - done : planned;
    const report = (taken: number): Promise<void> =>
      checkpoint({ stage: "Searching", done: done + taken, total });
    latest = await cool(latest, {
      ...STYLES[run % STYLES.length],
      steps,
      upperBound,
      random,
      report,
    });
    if (latest.placed > best.placed) best = latest;
    done += steps;
  }
  return best;
}

function stepBudget(pairCount: number): number {
  return Math.min(MOST_STEPS, pairCount * (STEPS_PER_PAIR_IN_FIRST_RUN + 150 * pairCount));
}

// Only exactly rounded arithmetic here (no exp or pow), so that every platform takes one path.
async function cool(start: Seating, run: Run): Promise<Seating> {
  const { pairs } = start;
  const { random } = run;
  const programs = identity(pairs.programCount).filter((p) => pairs.capacity[p] > 0);
  const cutoffs = new Cutoffs(start);
  const { seating, augmenter } = cutoffs;
  augmenter.searchLimit = run.listsPerSearch * (100 + pairs.pairCount / programs.length);
  const best = { placed: start.placed, held: start.held.slice() };
  let nextReport = 0;
  let nextFullSearch = 0;

  while (augmenter.steps < run.steps && best.placed < run.upperBound) {
    if (augmenter.steps >= nextReport) {
      await run.report(augmenter.steps);
      nextReport = augmenter.steps + STEPS_PER_CHECKPOINT;
    }
    if (augmenter.steps >= nextFullSearch) {
      const before = augmenter.steps;
      augmenter.maximise();
      nextFullSearch = before + (augmenter.steps - before) / SHARE_FOR_FULL_SEARCHES;
    } else {
      const left = 1 - augmenter.steps / run.steps;
      const program = programs[Math.floor(random() * programs.length)];
      tryShift(cutoffs, program, run.chanceOfLoss * left * left * left, random);
    }
    if (seating.placed > best.placed) {
      best.placed = seating.placed;
      best.held.set(seating.held);
    }
  }

  // Among equals the last is kept, so that the next run starts somewhere new.
  augmenter.maximise();
  const result = new Seating(pairs, seating.placed >= best.placed ? seating.held : best.held);
  settle(result);
  return result;
}

function tryShift(cutoffs: Cutoffs, program: number, chanceOfLoss: number, random: Random): void {
  const { seating } = cutoffs;
  const before = seating.placed;
  const count =
    1 + Math.floor(random() * random() * random() * (2 + seating.pairs.capacity[program]));
  if (random() < 0.5) cutoffs.loosen(program, count);
  else cutoffs.tighten(program, count);
  cutoffs.repair();
  cutoffs.augmenter.steps += STEPS_PER_MOVE;
  for (let loss = before - seating.placed; loss > 0; loss--) {
    if (random() >= chanceOfLoss) return cutoffs.undo();
  }
}
