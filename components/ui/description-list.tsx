import type { ReactNode } from "react";
import { cn } from "./cn";

interface DescriptionListProps {
  items: readonly { label: string; value: ReactNode }[];
}

/** In a narrow card, a longer one has a line to itself. */
const LONG_LABEL = 28;

export function DescriptionList({ items }: DescriptionListProps): ReactNode {
  return (
    <dl className="@container divide-y text-sm">
      {items.map(({ label, value }, at) => (
        <div key={at} className="flex flex-wrap gap-x-4 gap-y-0.5 py-2.5 first:pt-0 last:pb-0">
          <dt
            className={cn(
              "text-muted @sm:w-1/3 @sm:max-w-56",
              label.length > LONG_LABEL ? "w-full" : "w-28",
            )}
          >
            {label}
          </dt>
          <dd className="min-w-0 @sm:flex-1">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
