import type { Highs, ModelData } from "highs";
import { NONE } from "../indexed-market";
import { isHighsFailure, loadHighs } from "../highs/load-highs";
import type { Problem } from "../solver";
import type { Choices, Decision } from "./choices";
import { buildStabilityModel } from "./stability-model";

// Limits count choices and nodes, never time, so that the answer is the same on every machine.
const MOST_UNDECIDED_CHOICES = 5000;
const MOST_CHOICES = 60_000;
const NODES_TIMES_CHOICES = 2_000_000;

/** Finds a stable matching or proves that there is none, unless the market is too hard for either. */
export async function decideByHighs(
  choices: Choices,
  open: readonly number[][],
  { options, checkpoint }: Pick<Problem, "options" | "checkpoint">,
): Promise<Decision> {
  await checkpoint({ stage: "Solving the integer program" });
  const undecided = open.reduce((sum, list) => sum + Math.max(0, list.length - 1), 0);
  const size = open.reduce((sum, list) => sum + list.length, 0);
  const chosen = new Int32Array(open.length).fill(NONE);
  if (size === 0) return chosen;
  if (undecided > MOST_UNDECIDED_CHOICES || size > MOST_CHOICES) return "not-found";

  const highs = await loadHighs();
  const model = buildStabilityModel(choices, open);
  const nodes = Math.ceil(NODES_TIMES_CHOICES / (undecided + 1));
  // Presolve is quicker, but goes wrong on a few of these models. So no proof rests on it.
  let answer = runModel(highs, model, { nodes, presolve: "on", signal: options.signal });
  if (answer === "infeasible" || answer === "failed") {
    answer = runModel(highs, model, { nodes, presolve: "off", signal: options.signal });
  }
  if (typeof answer === "string") return answer === "infeasible" ? "none-exists" : "not-found";
  let column = 0;
  for (const [party, list] of open.entries()) {
    for (const choice of list) if (answer[column++] > 0.5) chosen[party] = choice;
  }
  return chosen;
}

function runModel(
  highs: Highs,
  data: ModelData,
  { nodes, presolve, signal }: { nodes: number; presolve: "on" | "off"; signal?: AbortSignal },
): Float64Array | "infeasible" | "stopped" | "failed" {
  const { callbackType, modelStatus } = highs.constants;
  const model = highs.createModel(data);
  try {
    model.options.set({ output_flag: false, mip_max_nodes: nodes, presolve });
    const { modelStatus: status } = model.run({
      [callbackType.mipInterrupt](event) {
        if (signal?.aborted) event.interrupt();
      },
    });
    signal?.throwIfAborted();
    if (status === modelStatus.optimal) return model.getSolution().colValue;
    return status === modelStatus.infeasible ? "infeasible" : "stopped";
  } catch (error) {
    if (isHighsFailure(error)) return "failed";
    throw error;
  } finally {
    model.dispose();
  }
}
