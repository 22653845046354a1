import type { ReactNode } from "react";

/** The mark is a ranking: one first choice, two tied second, three tied third. */
export function Logo(): ReactNode {
  return (
    <span className="heading inline-flex items-center gap-2 text-xl">
      <svg viewBox="0 0 22 22" aria-hidden className="fill-accent size-5">
        <circle cx="3" cy="3" r="3" className="fill-chart-2" />
        <circle cx="3" cy="11" r="3" />
        <circle cx="11" cy="11" r="3" />
        <circle cx="3" cy="19" r="3" />
        <circle cx="11" cy="19" r="3" />
        <circle cx="19" cy="19" r="3" />
      </svg>
      Tiermatch
    </span>
  );
}
