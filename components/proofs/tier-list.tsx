import type { ReactNode } from "react";
import { DescriptionList } from "@/components/ui/description-list";

/** A ranking to read, by name. */
export function TierList({ tiers }: { tiers: readonly (readonly string[])[] }): ReactNode {
  if (tiers.length === 0) return <p className="text-muted text-sm">The list is empty.</p>;
  return (
    <DescriptionList
      items={tiers.map((names, index) => ({
        label: `Tier ${index + 1}`,
        value: (
          <ul>
            {names.map((name, at) => (
              <li key={at}>{name}</li>
            ))}
          </ul>
        ),
      }))}
    />
  );
}
