import type { Highs, Model, ModelData } from "highs";
import type { Built } from "./integer-program";
import { MarketError } from "../market-error";
import type { Problem } from "../solver";

/** Simplex iterations times columns, over a whole run. Never time, which differs between machines. */
const MOST_WORK = 4e9;
/** What starting a solve costs, in iterations. */
const OVERHEAD = 20;
const WORTHWHILE_RISE = 0.05;

/** All the solves of one run, which share an allowance of work. */
export class Session {
  /** By column and direction: how much branching has raised the value per unit, and how often. */
  readonly history: { rise: number; tries: number }[] = [];

  constructor(
    private readonly highs: Highs,
    private readonly problem: Problem,
    private workLeft = MOST_WORK,
  ) {}

  readonly pause = (): Promise<void> =>
    this.problem.checkpoint({ stage: "Choosing which programs run" });

  /** The least value when programs may run in part, and the reduced costs that prove it. */
  relax(built: Built): Promise<{ value: number; colDual: Float64Array }> {
    return this.withModel({ ...built.data, integrality: undefined }, async (model) => {
      const value = await this.solveTightly(model, built);
      if (value === Infinity) throw new Error("HiGHS found no allocation, although there is one.");
      return { value, colDual: model.getSolution().colDual };
    });
  }

  /** Tightens a linear model for as long as that raises its value, unless it passes `most`. */
  async solveTightly(model: Model, { tighten }: Built, most = Infinity): Promise<number> {
    for (let before = -Infinity; ;) {
      const value = await this.solve(model);
      if (value >= most || value < before + WORTHWHILE_RISE) return value;
      if (!tighten(model, model.getSolution().colValue)) return value;
      before = value;
    }
  }

  /** Presolve stays off: it goes wrong on a few models, and here "no solution" counts as a proof. */
  async withModel<Result>(
    data: ModelData,
    use: (model: Model) => Promise<Result>,
  ): Promise<Result> {
    const model = this.highs.createModel(data);
    try {
      model.options.set({ output_flag: false, presolve: "off" });
      return await use(model);
    } finally {
      model.dispose();
    }
  }

  /** The least value, or infinity if nothing fits under the model's `objective_bound`. */
  async solve(model: Model): Promise<number> {
    const { options } = this.problem;
    const { callbackType, modelStatus } = this.highs.constants;
    await this.pause();
    const { numCols } = model.getDimensions();
    const allowed = Math.min(2 ** 30, Math.max(0, Math.floor(this.workLeft / numCols)));
    model.options.set({ simplex_iteration_limit: allowed });
    const { modelStatus: status } = model.run({
      [callbackType.mipInterrupt](event) {
        const isSpent = Number(event.data.mip_total_lp_iterations) > allowed;
        if (isSpent || options.signal?.aborted) event.interrupt();
      },
    });
    options.signal?.throwIfAborted();
    const iterations = Math.max(0, Number(model.info.get("simplex_iteration_count")));
    this.workLeft -= (OVERHEAD + iterations) * numCols;
    if (this.workLeft < 0 || status === modelStatus.interrupted) {
      throw new MarketError(
        "best-ranks reached its limit of work before it could prove which programs should run. Lower some minimum sizes, take out programs that few want, or use tiered.",
      );
    }
    if (status === modelStatus.optimal) return model.getObjectiveValue();
    if (status === modelStatus.infeasible || status === modelStatus.objectiveBound) return Infinity;
    throw new Error(`HiGHS stopped with status ${status}.`);
  }
}
