import { featuresOf, isAdmissionRule } from "./features";
import type { MechanismName } from "./mechanisms";
import { solveProgramProposing } from "./proposals/program-proposing";
import type { Solver } from "./solver";
import { solveLottery, solveTiered } from "./proposals/tiered";

/** Plain capacities keep a path that is tuned for them. */
function overChoices(tuned: Solver): Solver {
  return async (problem) =>
    featuresOf(problem.market).some(isAdmissionRule)
      ? (await import("./choices/solve-by-choice")).solveByChoice(problem)
      : tuned(problem);
}

/** Larger solvers load on first use, so that the usual run starts quickly. */
export const solvers: Readonly<Record<MechanismName, Solver>> = {
  tiered: overChoices(solveTiered),
  lottery: overChoices(solveLottery),
  "program-proposing": solveProgramProposing,
  "applicant-optimal": async (problem) =>
    (await import("./ties/applicant-optimal")).solveApplicantOptimal(problem),
  "most-placed": async (problem) =>
    (await import("./most-placed/most-placed")).solveMostPlaced(problem),
  strong: async (problem) => (await import("./ties/strong")).solveStrong(problem),
  super: async (problem) => (await import("./ties/super")).solveSuper(problem),
  "best-ranks": async (problem) =>
    (await import("./best-ranks/best-ranks")).solveBestRanks(problem),
};
