import type { ReactNode } from "react";

interface DescriptionListProps {
  items: readonly { label: string; value: ReactNode }[];
}

export function DescriptionList({ items }: DescriptionListProps): ReactNode {
  return (
    <dl className="@container divide-y text-sm">
      {items.map(({ label, value }) => (
        <div
          key={label}
          className="grid gap-x-6 gap-y-0.5 py-2.5 first:pt-0 last:pb-0 @sm:grid-cols-3"
        >
          <dt className="text-muted">{label}</dt>
          <dd className="min-w-0 @sm:col-span-2">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
