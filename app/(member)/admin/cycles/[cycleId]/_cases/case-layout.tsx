import type { ReactNode } from "react";

/** The work beside the record, and above it on a phone. */
export function CaseColumns(props: { work: ReactNode; record: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
      <div className="flex min-w-0 flex-col gap-6">{props.work}</div>
      <div className="flex min-w-0 flex-col gap-6">{props.record}</div>
    </div>
  );
}

/** Gives an outline to buttons that were made to be quiet in a table's row. */
export function CaseActions({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="[&_button]:border-line-strong/50 [&_button]:bg-surface flex flex-wrap items-center gap-2 empty:hidden">
      {children}
    </div>
  );
}
