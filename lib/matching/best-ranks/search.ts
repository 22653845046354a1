import type { Model, ModelData } from "highs";
import type { Built } from "./integer-program";
import type { Session } from "./session";

/** Is there a solution of at most this value, in which one of these programs runs? */
export interface Question {
  readonly most: number;
  /** Any solution will do unless given. The model's last row counts them. */
  readonly someOf?: readonly number[];
}

/** Takes a solution's columns. Gives a harder question, which that solution fails, or none to stop. */
export type FollowUp = (columns: Float64Array) => Promise<Question | undefined>;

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
 * Answers ever harder questions until one has no solution.
 *
 * HiGHS's integer solver starts afresh for each question, which takes about a second. So a plain
 * branch and bound over its linear solver goes first: what one question rules out stays ruled out
 * for the next. If that takes over `mostNodes`, the integer solver and its cuts take over.
 */
export async function search(
  session: Session,
  build: () => Built,
  first: Question,
  followUp: FollowUp,
  mostNodes = MOST_NODES,
): Promise<void> {
  const built = build();
  const { data } = built;
  const unanswered = await session.withModel({ ...data, integrality: undefined }, (model) =>
    new Tree(session, model, built, first, followUp, mostNodes).explore(),
  );
  if (!unanswered) return;
  // Built again, to have the rows that the tree added.
  const tightened = build().data;
  await session.withModel(tightened, async (model) => {
    model.options.set(CUTTING);
    for (let question = unanswered as Question | undefined; question;) {
      pose(model, tightened, question, first);
      if ((await session.solve(model)) > question.most + MARGIN) return;
      question = await followUp(model.getSolution().colValue);
    }
  });
}

function pose(
  model: Model,
  { numRows }: ModelData,
  { most, someOf }: Question,
  first: Question,
): void {
  model.options.set({ objective_bound: most + MARGIN });
  const kept = new Set(someOf);
  for (const program of first.someOf ?? []) {
    if (!kept.has(program)) model.changeCoefficient(numRows - 1, program, 0);
  }
}

class Tree {
  private readonly whole: number[];
  private readonly lower: number[];
  private readonly upper: number[];
  /** By column and direction: the sum and count of rises in value, for each unit that it was moved. */
  private readonly rises: Float64Array;
  private readonly tries: Float64Array;
  private question?: Question;

  constructor(
    private readonly session: Session,
    private readonly model: Model,
    private readonly built: Built,
    private readonly first: Question,
    private readonly followUp: FollowUp,
    private nodesLeft: number,
  ) {
    const { data } = built;
    this.question = first;
    this.lower = Array.from(data.colLower);
    this.upper = Array.from(data.colUpper);
    this.whole = [...this.lower.keys()].filter((column) => data.integrality?.[column]);
    this.rises = new Float64Array(2 * data.numCols).fill(1);
    this.tries = new Float64Array(2 * data.numCols).fill(0.5);
  }

  /** Gives the question that was still open when the nodes ran out. */
  async explore(): Promise<Question | undefined> {
    pose(this.model, this.built.data, this.first, this.first);
    await this.visit();
    return this.nodesLeft < 0 ? this.question : undefined;
  }

  private async visit(learn?: (value: number) => void): Promise<void> {
    const { model } = this;
    while (this.question && --this.nodesLeft >= 0) {
      const value = await this.session.solveTightly(model, this.built, this.question.most + MARGIN);
      learn?.(Math.min(value, this.question.most + 1));
      learn = undefined;
      if (value > this.question.most + MARGIN) return;
      const { colValue } = model.getSolution();
      const column = this.choose(colValue);
      if (column !== undefined) return this.branch(column, colValue[column], value);
      this.question = await this.followUp(colValue);
      if (this.question) pose(model, this.built.data, this.question, this.first);
    }
  }

  private async branch(column: number, at: number, value: number): Promise<void> {
    const { lower, upper } = this;
    const [least, most] = [lower[column], upper[column]];
    for (const up of at % 1 < 0.5 ? [0, 1] : [1, 0]) {
      if (this.question && value > this.question.most + MARGIN) break;
      [lower[column], upper[column]] = up ? [Math.ceil(at), most] : [least, Math.floor(at)];
      this.model.changeColBounds(column, lower[column], upper[column]);
      await this.visit((after) => {
        this.rises[2 * column + up] += (after - value) / Math.abs(up - (at % 1));
        this.tries[2 * column + up]++;
      });
    }
    this.model.changeColBounds(column, (lower[column] = least), (upper[column] = most));
  }

  /** Counts of programs first, then whichever program seems to raise the value most either way. */
  private choose(values: Float64Array): number | undefined {
    const { rises, tries } = this;
    let [best, bestScore]: [number | undefined, number] = [undefined, -1];
    for (const column of this.whole) {
      const part = values[column] % 1;
      if (part < NEARLY_WHOLE || part > 1 - NEARLY_WHOLE) continue;
      if (this.upper[column] > 1) return column;
      const [down, up] = [2 * column, 2 * column + 1].map((way) => rises[way] / tries[way]);
      const score = part * down * (1 - part) * up;
      if (score > bestScore) [best, bestScore] = [column, score];
    }
    return best;
  }
}
