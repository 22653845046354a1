import type { ReactNode } from "react";
import { formatNumber } from "./format";

export function StatGrid({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-3 gap-2 max-sm:has-[>:nth-child(4)]:grid-cols-2 sm:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))] sm:gap-3">
      {children}
    </div>
  );
}

interface StatProps {
  label: ReactNode;
  value: ReactNode;
  hint?: ReactNode;
}

export function Stat({ label, value, hint }: StatProps): ReactNode {
  return (
    <dl className="bg-surface min-w-0 space-y-1 rounded-xl border p-3 sm:p-4">
      <dt className="text-muted text-xs sm:text-sm">{label}</dt>
      <dd className="heading text-2xl tabular-nums sm:text-3xl">
        {typeof value === "number" ? formatNumber(value) : value}
      </dd>
      {hint && <dd className="text-muted text-xs">{hint}</dd>}
    </dl>
  );
}
