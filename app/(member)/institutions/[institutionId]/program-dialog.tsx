import type { ReactNode } from "react";
import { WillMailOfProgram } from "@/app/(member)/_mail/will-mail";
import { Say } from "@/components/cycles/words";
import { IdentityFields } from "@/components/participants/identity-fields";
import { ActionDialog } from "@/components/ui/action-dialog";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";
import type { ProgramRow } from "@/lib/market/participants/list-programs";
import { saveProgramAction } from "./actions";

export function ProgramDialog(props: { institutionId: string; program?: ProgramRow }): ReactNode {
  const { institutionId, program } = props;
  return (
    <ActionDialog
      {...(program
        ? { trigger: "Edit", triggerLabel: `Edit ${program.name}`, variant: "quiet", size: "sm" }
        : { trigger: <Say>Add program</Say> })}
      title={program ? `Edit ${program.name}` : <Say>Add a program</Say>}
      submitLabel={<Say>Save program</Say>}
      action={saveProgramAction}
      values={{ institutionId, ...(program && { programId: program.id }) }}
    >
      <TextField name="name" label="Name" required defaultValue={program?.name} />
      <div className="grid grid-cols-[1fr_2fr] gap-4">
        <TextField
          name="capacity"
          label="Seats"
          inputMode="numeric"
          required
          defaultValue={program?.capacity}
        />
        <TextField name="city" label="City (optional)" defaultValue={program?.city} />
      </div>
      <TextArea
        name="description"
        label="Description (optional)"
        hint={<Say>Applicants read this when they browse.</Say>}
        rows={3}
        defaultValue={program?.description}
      />
      <IdentityFields existing={program} />
      {program && <WillMailOfProgram programId={program.id} lead="If its seats change" />}
    </ActionDialog>
  );
}
