"use client";

import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { COLUMN_ROLES, type ColumnRole } from "@/lib/formats/sheets/roles";

const GROUPS = ["Applicant", "Program", "Ranking", "Other"] as const;

export function RoleOptions({ current, holds }: { current: ColumnRole; holds: string }): ReactNode {
  const say = useSay();
  const offered = Object.entries(COLUMN_ROLES).filter(([role, { only }]) => {
    const isPlain = !role.endsWith("-value") && (only ?? holds) === holds;
    return isPlain || role === current;
  });
  const groupOf = ([role, { of, by }]: (typeof offered)[number]): string =>
    GROUPS[of === "applicant" ? 0 : of ? 1 : by || role === "choice" || role === "list" ? 2 : 3];
  return GROUPS.map((group) => (
    <optgroup key={group} label={say(group)}>
      {offered
        .filter((entry) => groupOf(entry) === group)
        .map(([role, { label }]) => (
          <option key={role} value={role}>
            {say(label)}
          </option>
        ))}
    </optgroup>
  ));
}
