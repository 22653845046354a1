"use client";

import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { cn } from "@/components/ui/cn";
import { DescriptionList } from "@/components/ui/description-list";
import type { ListSide } from "@/lib/market/rankings/list-rules";

/** A ranking to read, by name. */
export function TierList({
  tiers,
  side,
}: {
  tiers: readonly (readonly string[])[];
  side?: ListSide;
}): ReactNode {
  const say = useSay(side);
  if (tiers.length === 0) return <p className="text-muted text-sm">The list is empty.</p>;
  return (
    <DescriptionList
      items={tiers.map((names, index) => ({
        label: say`Tier ${index + 1}`,
        value: (
          <ul>
            {names.map((name, at) => (
              <li
                key={at}
                className={cn(name.includes("\n") && "whitespace-pre-line not-first:mt-2")}
              >
                {name}
              </li>
            ))}
          </ul>
        ),
      }))}
    />
  );
}
