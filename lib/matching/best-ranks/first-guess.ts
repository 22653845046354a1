import { NONE } from "../indexed-market";
import type { PairGraph } from "../pair-graph";
import { optimise } from "./min-cost";
import { type Limits, Network } from "./network";

/** Of the programs that fall short, this share closes at a time. */
const SHARE_CLOSED = 1 / 5;

/** Programs that can all run: those left after matching without minimums and closing the emptiest. */
export async function guessWhichRun(
  graph: PairGraph,
  limits: Limits,
  pause: () => Promise<void>,
): Promise<boolean[]> {
  const { minimum } = limits;
  const runs = Array.from(minimum, () => true);
  for (;;) {
    const network = new Network(
      graph,
      { ...limits, minimum: minimum.map(() => 0) },
      (at) => runs[at],
    );
    await optimise(network, "total", pause);
    const lacks = minimum.slice();
    for (let applicant = 0; applicant < graph.applicantCount; applicant++) {
      const program = network.programOf(network.optionOf(applicant));
      if (program !== NONE) lacks[program]--;
    }
    const short = [...runs.keys()].filter((program) => runs[program] && lacks[program] > 0);
    if (short.length === 0) return runs;
    short.sort((a, b) => lacks[b] - lacks[a]);
    for (const program of short.slice(0, Math.ceil(short.length * SHARE_CLOSED)))
      runs[program] = false;
  }
}
