import type { ReactNode } from "react";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { RadioCards } from "@/components/ui/radio-cards";
import type { Scope } from "@/lib/core/authorise";
import { TICKED_CYCLE } from "@/lib/office/accounts/administrators/scopes";

interface ScopeFieldsProps {
  scope: Scope;
  cycles: readonly { id: string; name: string }[];
  mayGrantAll: boolean;
}

export function ScopeFields({ scope, cycles, mayGrantAll }: ScopeFieldsProps): ReactNode {
  return (
    <div className="group/scope flex flex-col gap-4">
      <RadioCards
        name="right"
        label="They may"
        defaultValue={scope.mayChange ? "change" : "read"}
        options={[
          { value: "change", label: "Run cycles", description: "All that the office does." },
          {
            value: "read",
            label: "Only read",
            description:
              "They see and export, even scores and unpublished results. They cannot open lists, send mail or change anything.",
          },
        ]}
      />
      <RadioCards
        name="reach"
        label="In"
        defaultValue={scope.cycleIds ? "some" : "all"}
        options={[
          {
            value: "all",
            label: "Every cycle",
            description: mayGrantAll
              ? "Future ones too. Whoever runs them all also manages administrators."
              : "You cannot grant more than you have.",
            disabled: !mayGrantAll,
          },
          {
            value: "some",
            label: "Some cycles",
            description: cycles.length > 0 ? "Each with all its rounds." : "There is none yet.",
            disabled: cycles.length === 0,
          },
        ]}
      />
      <fieldset className="hidden min-w-0 space-y-2 group-has-[[value=some]:checked]/scope:block">
        <legend className="mb-2 text-sm font-medium">Cycles</legend>
        {cycles.map(({ id, name }) => (
          <CheckboxField
            key={id}
            name={TICKED_CYCLE + id}
            label={name}
            defaultChecked={scope.cycleIds?.includes(id)}
          />
        ))}
      </fieldset>
    </div>
  );
}
