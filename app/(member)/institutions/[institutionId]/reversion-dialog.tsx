import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { TextField } from "@/components/ui/text-field";
import type { ProgramRow } from "@/lib/market/participants/list-programs";
import { setReversionAction } from "./actions";

export function ReversionDialog({
  program,
  siblings,
}: {
  program: ProgramRow;
  siblings: ProgramRow[];
}): ReactNode {
  const listId = `receivers-${program.id}`;
  return (
    <ActionDialog
      trigger="Unfilled seats"
      triggerLabel={`Unfilled seats of ${program.name}`}
      variant="quiet"
      size="sm"
      title={`Unfilled seats of ${program.name}`}
      description={
        <Say>
          Seats that this program cannot fill can pass to another during the match, and from there
          to a third.
        </Say>
      }
      submitLabel="Save"
      action={setReversionAction}
      values={{ programId: program.id }}
    >
      <TextField
        name="revertsTo"
        label={<Say>Id of the program that receives them</Say>}
        hint={
          <Say>
            Leave this empty to keep the seats. Only the match office can name a program of another
            institution.
          </Say>
        }
        defaultValue={program.revertsTo?.code}
        autoComplete="off"
        list={listId}
      />
      <datalist id={listId}>
        {siblings
          .filter(({ id, withdrawnAt }) => id !== program.id && !withdrawnAt)
          .map(({ code, name }) => (
            <option key={code} value={code}>
              {name}
            </option>
          ))}
      </datalist>
    </ActionDialog>
  );
}
