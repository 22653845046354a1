import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { SelectField } from "@/components/ui/select-field";
import { TextField } from "@/components/ui/text-field";
import { programName } from "@/lib/core/names";
import type { ProgramRow } from "@/lib/market/participants/list-programs";
import { setReversionAction } from "./actions";

export function ReversionDialog({
  program,
  siblings,
  isByName,
}: {
  program: ProgramRow;
  siblings: ProgramRow[];
  /** Every program that may be chosen is among the siblings. */
  isByName: boolean;
}): ReactNode {
  const listId = `receivers-${program.id}`;
  const { revertsTo } = program;
  const receivers = siblings.filter(({ id, withdrawnAt }) => id !== program.id && !withdrawnAt);
  const names = new Map([["", "Nowhere: keep them"]]);
  if (revertsTo) names.set(revertsTo.code, programName(revertsTo));
  for (const { code, name } of receivers) names.set(code, name);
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
      {isByName ? (
        <SelectField
          name="revertsTo"
          label="Pass them to"
          defaultValue={revertsTo?.code}
          options={[...names].map(([value, label]) => ({ value, label }))}
        />
      ) : (
        <TextField
          name="revertsTo"
          label={<Say>Id of the program that receives them</Say>}
          hint={
            <Say>
              Leave this empty to keep the seats. Only the match office can name a program of
              another institution.
            </Say>
          }
          defaultValue={revertsTo?.code}
          autoComplete="off"
          list={listId}
        />
      )}
      <datalist id={listId}>
        {receivers.map(({ code, name }) => (
          <option key={code} value={code}>
            {name}
          </option>
        ))}
      </datalist>
    </ActionDialog>
  );
}
