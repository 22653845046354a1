import type { DemoProgram } from "./make-demo-market";

/** A program that few put high, and one at the same hospital that turns people away. */
const REVERSION = { from: "IM-106", to: "PED-106" };

export function withDemoReversion(programs: readonly DemoProgram[]): DemoProgram[] {
  return programs.map((program) =>
    program.id === REVERSION.from ? { ...program, revertsTo: REVERSION.to } : program,
  );
}
