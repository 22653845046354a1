import type { ReactNode } from "react";

interface ProgressBarProps {
  label: string;
  /** Leave it out while the amount of work is unknown. */
  value?: number;
  max?: number;
  /** Shown in place of the percentage, such as "12 of 30". */
  detail?: string;
}

export function ProgressBar({ label, value, max = 100, detail }: ProgressBarProps): ReactNode {
  const percent =
    value === undefined ? undefined : Math.min(100, Math.floor(max > 0 ? (100 * value) / max : 0));
  return (
    <div className="space-y-1.5">
      <div className="flex justify-between gap-4 text-sm">
        <span className="font-medium">{label}</span>
        <span className="text-muted tabular-nums">
          {detail ?? (percent !== undefined && `${percent}%`)}
        </span>
      </div>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        aria-valuetext={detail}
        className="bg-line h-2 overflow-hidden rounded-full"
      >
        {percent === undefined ? (
          <div className="bg-accent/50 h-full animate-pulse" />
        ) : (
          <svg className="size-full" aria-hidden>
            <rect width={`${percent}%`} height="100%" rx="4" className="fill-accent" />
          </svg>
        )}
      </div>
    </div>
  );
}
