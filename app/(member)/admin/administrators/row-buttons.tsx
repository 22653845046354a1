import type { ReactNode } from "react";
import { ActionDialog } from "@/components/ui/action-dialog";
import type {
  AdministratorRow,
  Administrators,
} from "@/lib/office/accounts/administrators/list-administrators";
import { remove, saveAccess } from "./actions";
import { ScopeFields } from "./scope-fields";

export function RowButtons(
  props: Pick<Administrators, "cycles"> & { row: AdministratorRow },
): ReactNode {
  const { id: userId, name, scope } = props.row;
  return (
    <div className="flex flex-wrap gap-1 sm:justify-end">
      <ActionDialog
        trigger="Change access"
        triggerLabel={`Change access of ${name}`}
        variant="quiet"
        size="sm"
        title={`Change the access of ${name}`}
        description="It holds at once, also for their API tokens and the unused links that they made."
        submitLabel="Save access"
        action={saveAccess}
        values={{ userId }}
      >
        <ScopeFields scope={scope} cycles={props.cycles} mayGrantAll />
      </ActionDialog>
      <ActionDialog
        trigger="Remove"
        triggerLabel={`Remove ${name}`}
        variant="quiet"
        size="sm"
        title={`Remove ${name} as an administrator?`}
        description="They are signed out, and their API tokens and the unused invitation links that they copied or downloaded stop working. Their account stays."
        submitLabel="Remove"
        action={remove}
        values={{ userId }}
        danger
      />
    </div>
  );
}
