import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "./cn";

interface StepsProps {
  steps: readonly { label: string; detail?: ReactNode }[];
  /** Index of the step in hand. Past the last one, all are done. */
  current: number;
  label?: string;
}

export function Steps({ steps, current, label = "Where the cycle stands" }: StepsProps): ReactNode {
  return (
    <ol aria-label={label} className="flex gap-1.5">
      {steps.map((step, index) => (
        <li
          key={step.label}
          aria-current={index === current ? "step" : undefined}
          className={cn("min-w-0 flex-1 text-sm", index === current && "max-sm:flex-4")}
        >
          <div
            className={cn("mb-2 h-1.5 rounded-full", index <= current ? "bg-accent" : "bg-line")}
          />
          <div className={cn(index !== current && "text-muted max-sm:sr-only")}>
            <span className={cn("flex items-center gap-1", index === current && "font-semibold")}>
              {step.label}
              {index < current && (
                <Check role="img" aria-label="done" className="text-accent size-3.5 shrink-0" />
              )}
            </span>
            {step.detail && <span className="text-muted block text-xs">{step.detail}</span>}
          </div>
        </li>
      ))}
    </ol>
  );
}
