import type { ReactNode } from "react";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";

const SIDES = [
  { side: "applicant", whose: "applicants’", limit: "Most programs an applicant may rank" },
  { side: "program", whose: "programs’", limit: "Most applicants a program may rank" },
] as const;

const TIES = [
  { value: "true", label: "Allowed" },
  { value: "false", label: "Not allowed: a strict order" },
];

export function ListRuleFields({ cycle }: { cycle?: AdministeredCycle }): ReactNode {
  return (
    <>
      {SIDES.map(({ side, whose, limit }) => (
        <div key={side} className="grid gap-4 sm:grid-cols-2">
          <SelectField
            name={`${side}Ties`}
            label={`Ties in ${whose} lists`}
            defaultValue={String(cycle?.[`${side}Ties`] ?? true)}
            options={TIES}
          />
          <TextField
            name={`${side}ListLimit`}
            label={limit}
            placeholder="No limit"
            inputMode="numeric"
            defaultValue={cycle?.[`${side}ListLimit`] ?? ""}
          />
        </div>
      ))}
    </>
  );
}
