import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { CycleRules } from "@/lib/core/cycles/cycle-settings";
import { useSay } from "./words";

const SIDES = [
  { side: "applicant", whose: "applicants’", limit: "Most programs an applicant may rank" },
  { side: "program", whose: "programs’", limit: "Most applicants a program may rank" },
] as const;

const TIES = [
  { value: "true", label: "Allowed" },
  { value: "false", label: "Not allowed: a strict order" },
];

export function ListRuleFields({ rules }: { rules: CycleRules }): ReactNode {
  const say = useSay();
  return (
    <>
      {SIDES.map(({ side, whose, limit }) => (
        <div key={side} className="grid gap-4 sm:grid-cols-2">
          <SelectField
            name={`${side}Ties`}
            label={say(`Ties in ${whose} lists`)}
            defaultValue={String(rules[`${side}Ties`])}
            options={TIES}
          />
          <TextField
            name={`${side}ListLimit`}
            label={say(limit)}
            placeholder="No limit"
            inputMode="numeric"
            defaultValue={rules[`${side}ListLimit`] ?? ""}
          />
        </div>
      ))}
    </>
  );
}
