import type { ReactNode } from "react";
import { formatNumber } from "./format";

export function StatGrid({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))] max-sm:[&>:last-child:nth-child(odd)]:col-span-2">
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
    <dl className="bg-surface min-w-0 space-y-1 rounded-xl border p-4">
      <dt className="text-muted text-sm">{label}</dt>
      <dd className="heading text-3xl tabular-nums">
        {typeof value === "number" ? formatNumber(value) : value}
      </dd>
      {hint && <dd className="text-muted text-xs">{hint}</dd>}
    </dl>
  );
}
