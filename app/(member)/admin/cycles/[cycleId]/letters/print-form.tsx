import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";

import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import type { BatchQuery } from "@/lib/office/letters/print-letters";

export const AUDIENCES: Record<BatchQuery["who"], string> = {
  everyone: "Everyone",
  placed: "Those with a place",
  unplaced: "Those without a place",
};

/** For a cycle whose places are not out. */
export function whyNoLetters({ state }: Pick<AdministeredCycle, "state">): string {
  return state === "abandoned"
    ? "This cycle was abandoned, so it has no letters. Any that were printed are void."
    : "You can print them once it is published who goes where.";
}

/** A form, which unlike a link is never fetched ahead of time: opening letters is recorded. */
export function PrintForm({ cycleId }: { cycleId: string }): ReactNode {
  return (
    <form action={`/admin/letters/${cycleId}`} className="flex flex-wrap items-end gap-3">
      <SelectField
        name="who"
        label="Letters to"
        options={Object.entries(AUDIENCES).map(([value, label]) => ({ value, label }))}
      />
      <TextField
        name="from"
        label="Start at letter"
        type="number"
        min={1}
        max={100_000_000}
        defaultValue={1}
        className="w-32"
      />
      <Button type="submit">Open letters</Button>
    </form>
  );
}
