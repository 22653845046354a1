import { marketWork } from "@/lib/core/cycles/market-work";
import { readCutoffs } from "@/lib/outcome/results/read-cutoffs";
import { PAGE_SIZE } from "@/lib/platform/paging";

/** By program code, then by the trait of a seat, or `null` for an open one. */
type ShownCutoffs = Map<string, Map<string | null, string | null>>;

interface Task {
  id: string;
  cycleId: string;
  codes: readonly string[];
}

async function read(task: Task): Promise<ShownCutoffs> {
  const cutoffs = [...(await readCutoffs(task, task.codes))];
  return new Map(
    cutoffs.map(([code, kinds]) => [
      code,
      new Map([...kinds].map(([trait, { shown }]) => [trait, shown])),
    ]),
  );
}

export const readingCutoffs = marketWork("outcome/reports/shown-cutoffs", read);

/** More than a page of programs means scoring much of the market. */
export function readShownCutoffs(
  { id, cycleId }: Omit<Task, "codes">,
  codes: readonly string[],
): Promise<ShownCutoffs> {
  const task = { id, cycleId, codes };
  return codes.length > PAGE_SIZE ? readingCutoffs.run(task) : read(task);
}
