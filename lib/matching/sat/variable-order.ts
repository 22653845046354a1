import { NONE } from "../indexed-market";

const DECAY = 0.95;
const HIGHEST_ACTIVITY = 1e100;

/** A heap of variables, with those of the most recent conflicts on top. */
export class VariableOrder {
  private readonly heap: number[] = [];
  private readonly place: number[] = [];
  private readonly activity: number[] = [];
  private increment = 1;

  offer(variable: number): void {
    this.activity[variable] ??= 0;
    if ((this.place[variable] ?? NONE) === NONE) this.lift(variable, this.heap.length);
  }

  /** `NONE` when it is empty. */
  take(): number {
    const { heap, place, activity } = this;
    const top = heap[0];
    const last = heap.pop();
    if (last === undefined) return NONE;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      this.put(heap[child], at);
      at = child;
    }
    if (heap.length > 0) this.put(last, at);
    place[top] = NONE;
    return top;
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] !== NONE) this.lift(variable, this.place[variable]);
  }

  /** Makes later conflicts count for more than earlier ones. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment < HIGHEST_ACTIVITY) return;
    this.activity.forEach((activity, at) => (this.activity[at] = activity / this.increment));
    this.increment = 1;
  }

  private lift(variable: number, from: number): void {
    const { heap, activity } = this;
    let at = from;
    for (; at > 0 && activity[heap[(at - 1) >> 1]] < activity[variable]; at = (at - 1) >> 1) {
      this.put(heap[(at - 1) >> 1], at);
    }
    this.put(variable, at);
  }

  private put(variable: number, at: number): void {
    this.heap[at] = variable;
    this.place[variable] = at;
  }
}
