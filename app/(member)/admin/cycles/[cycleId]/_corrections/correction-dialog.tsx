import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import { TextField } from "@/components/ui/text-field";
import type { Correction } from "@/lib/market/participants/correct-participant";
import { correctAction } from "./actions";

export function CorrectionDialog(
  props: Omit<Correction, "email"> & { email?: string | null },
): ReactNode {
  const { kind, id, name, email } = props;
  const trigger = email === undefined ? "Correct name" : "Correct details";
  return (
    <ActionDialog
      trigger={trigger}
      triggerLabel={`${trigger} of ${name}`}
      variant="quiet"
      size="sm"
      title={`${trigger} of ${name}`}
      description="Pages, letters and exports follow at once, in every round. No list or result changes."
      submitLabel="Save correction"
      action={correctAction}
      values={{ kind, id }}
    >
      <TextField name="name" label="Name" required autoComplete="off" defaultValue={name} />
      {email !== undefined && (
        <TextField
          name="email"
          label="Email"
          type="email"
          autoComplete="off"
          defaultValue={email ?? ""}
          hint="Whoever has joined gets mail at their account’s address, which only they can change. Anyone else needs a new invitation."
        />
      )}
    </ActionDialog>
  );
}
