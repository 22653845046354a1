import type { MechanismName } from "./mechanisms";
import { solveProgramProposing } from "./program-proposing";
import type { Solver } from "./solver";
import { solveLottery, solveTiered } from "./tiered";

/** Larger solvers load on first use, so that the usual run starts quickly. */
export const solvers: Partial<Record<MechanismName, Solver>> = {
  tiered: solveTiered,
  lottery: solveLottery,
  "program-proposing": solveProgramProposing,
};
