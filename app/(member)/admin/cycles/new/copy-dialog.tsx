import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import type { CycleRow } from "@/lib/office/cycles/list-cycles";
import { copyCycleAction } from "./actions";

interface CopyDialogProps {
  cycles: Pick<CycleRow, "id" | "name">[];
  label?: string;
}

export function CopyDialog({
  cycles,
  label = "Copy an earlier cycle",
}: CopyDialogProps): ReactNode {
  return (
    <ActionDialog
      trigger={label}
      title={label}
      description="The new draft gets its rules, institutions, programs and staff. Applicants, lists and times start empty. So does the source of a public value for the lottery: name a new one before you open."
      submitLabel="Create the copy"
      action={copyCycleAction}
    >
      <SelectField
        name="cycleId"
        label="Cycle to copy"
        options={cycles.map(({ id, name }) => ({ value: id, label: name }))}
      />
      <TextField name="name" label="Name of the new cycle" required autoComplete="off" />
    </ActionDialog>
  );
}
