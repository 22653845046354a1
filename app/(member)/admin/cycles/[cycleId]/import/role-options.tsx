"use client";

import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { COLUMN_ROLES, type ColumnRole } from "@/lib/formats/sheets/roles";

const GROUPS = ["Applicant", "Program", "Choices and scores", "Rules for seats", "Other"] as const;

const SEAT_RULES = /^(trait|reserve|unfilled|minimum$|last-tie|group|within|reverts-to)/;

function groupOf(role: ColumnRole): (typeof GROUPS)[number] {
  const { of, by } = COLUMN_ROLES[role];
  if (SEAT_RULES.test(role)) return "Rules for seats";
  if (by || ["choice", "list", "minimum-score"].includes(role)) return "Choices and scores";
  return of === "applicant" ? "Applicant" : of ? "Program" : "Other";
}

export function RoleOptions({ current, holds }: { current: ColumnRole; holds: string }): ReactNode {
  const say = useSay();
  const offered = (Object.keys(COLUMN_ROLES) as ColumnRole[]).filter((role) => {
    const isPlain = !role.endsWith("-value") && (COLUMN_ROLES[role].only ?? holds) === holds;
    return isPlain || role === current;
  });
  return GROUPS.map((group) => (
    <optgroup key={group} label={say(group)}>
      {offered
        .filter((role) => groupOf(role) === group)
        .map((role) => (
          <option key={role} value={role}>
            {say(COLUMN_ROLES[role].label)}
          </option>
        ))}
    </optgroup>
  ));
}
