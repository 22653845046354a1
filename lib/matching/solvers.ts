import type { MechanismName } from "./mechanisms";
import { solveProgramProposing } from "./proposals/program-proposing";
import type { Solver } from "./solver";
import { solveLottery, solveTiered } from "./proposals/tiered";

/** Larger solvers load on first use, so that the usual run starts quickly. */
export const solvers: Readonly<Record<MechanismName, Solver>> = {
  tiered: solveTiered,
  lottery: solveLottery,
  "program-proposing": solveProgramProposing,
  "applicant-optimal": async (problem) =>
    (await import("./ties/applicant-optimal")).solveApplicantOptimal(problem),
  "most-placed": async (problem) =>
    (await import("./most-placed/most-placed")).solveMostPlaced(problem),
  strong: async (problem) => (await import("./ties/strong")).solveStrong(problem),
  super: async (problem) => (await import("./ties/super")).solveSuper(problem),
};
