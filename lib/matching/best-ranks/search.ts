import type { Model } from "highs";
import type { Built } from "./integer-program";
import type { Session } from "./session";

/** Takes a solution's columns. Gives a lower value to look for, or nothing to stop. */
export type Take = (columns: Float64Array) => Promise<number | undefined>;

const MOST_NODES = 3000;
/** Room for rounding error. Values are whole, so it lets no worse solution through. */
const MARGIN = 0.01;
const NEARLY_WHOLE = 1e-6;

const CUTTING = {
  mip_rel_gap: 0,
  mip_abs_gap: 0.9,
  // On these models, each of the following costs more than it saves.
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pscost_minreliable: 0,
} as const;

/**
 * Looks for ever better solutions, of value `most` or less, until there is none.
 *
 * HiGHS's integer solver spends about a second on cuts each time, and a run asks it dozens of
 * questions that need only a few nodes. So a plain branch and bound over its linear solver goes
 * first. If that takes over `mostNodes`, the integer solver takes over.
 */
export async function search(
  session: Session,
  build: () => Built,
  most: number,
  take: Take,
  mostNodes = MOST_NODES,
): Promise<void> {
  const built = build();
  const unsettled = await session.withModel({ ...built.data, integrality: undefined }, (model) =>
    new Tree(session, model, built, take, mostNodes).explore(most),
  );
  if (unsettled === undefined) return;
  // Built again, to have the rows that the tree added.
  await session.withModel(build().data, async (model) => {
    model.options.set({ ...CUTTING, objective_bound: unsettled + MARGIN });
    if ((await session.solve(model)) < unsettled + 0.5) await take(model.getSolution().colValue);
  });
}

class Tree {
  private readonly whole: number[];
  private readonly lower: number[];
  private readonly upper: number[];
  /** Absent once the search is to stop. */
  private most?: number;

  constructor(
    private readonly session: Session,
    private readonly model: Model,
    private readonly built: Built,
    private readonly take: Take,
    private nodesLeft: number,
  ) {
    const { data } = built;
    this.lower = Array.from(data.colLower);
    this.upper = Array.from(data.colUpper);
    this.whole = [...this.lower.keys()].filter((column) => data.integrality?.[column]);
  }

  /** Gives the value that was still being looked for when the nodes ran out. */
  async explore(most: number): Promise<number | undefined> {
    this.most = most;
    await this.visit();
    return this.nodesLeft < 0 ? this.most : undefined;
  }

  private async visit(learn?: (value: number) => void): Promise<void> {
    if (this.most === undefined || --this.nodesLeft < 0) return;
    const { model, session } = this;
    const ceiling = this.most + MARGIN;
    model.options.set({ objective_bound: ceiling });
    const value = await session.solveTightly(model, this.built, ceiling);
    learn?.(Math.min(value, this.most + 1));
    if (value > ceiling) return;
    const { colValue } = model.getSolution();
    const column = this.choose(colValue);
    if (column === undefined) this.most = await this.take(colValue);
    else await this.branch(column, colValue[column], value);
  }

  private async branch(column: number, at: number, value: number): Promise<void> {
    const { lower, upper } = this;
    const [least, most] = [lower[column], upper[column]];
    for (const up of at % 1 < 0.5 ? [0, 1] : [1, 0]) {
      if (this.most === undefined || value > this.most + MARGIN) break;
      [lower[column], upper[column]] = up ? [Math.ceil(at), most] : [least, Math.floor(at)];
      this.model.changeColBounds(column, lower[column], upper[column]);
      await this.visit((after) => {
        const past = this.historyOf(column, up);
        past.rise += Math.max(0, after - value) / Math.abs(up - (at % 1));
        past.tries++;
      });
    }
    this.model.changeColBounds(column, (lower[column] = least), (upper[column] = most));
  }

  /** Counts of programs first, then whichever program seems to raise the value most either way. */
  private choose(values: Float64Array): number | undefined {
    let [best, bestScore]: [number | undefined, number] = [undefined, -1];
    for (const column of this.whole) {
      const part = values[column] % 1;
      if (part < NEARLY_WHOLE || part > 1 - NEARLY_WHOLE) continue;
      if (this.upper[column] > 1) return column;
      const [down, up] = [this.historyOf(column, 0), this.historyOf(column, 1)];
      const score = part * (down.rise / down.tries) * (1 - part) * (up.rise / up.tries);
      if (score > bestScore) [best, bestScore] = [column, score];
    }
    return best;
  }

  private historyOf(column: number, up: number): Session["history"][number] {
    return (this.session.history[2 * column + up] ??= { rise: 1, tries: 0.5 });
  }
}
