import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { IdentityFields } from "@/components/participants/identity-fields";
import { ActionDialog } from "@/components/ui/action-dialog";
import { TextField } from "@/components/ui/text-field";
import type { ApplicantRow } from "@/lib/market/participants/list-applicants";
import { saveApplicantAction } from "./actions";

export function ApplicantDialog(props: { cycleId: string; applicant?: ApplicantRow }): ReactNode {
  const { cycleId, applicant } = props;
  return (
    <ActionDialog
      {...(applicant
        ? { trigger: "Edit", triggerLabel: `Edit ${applicant.name}`, variant: "quiet", size: "sm" }
        : { trigger: <Say>Add applicant</Say> })}
      title={applicant ? `Edit ${applicant.name}` : <Say>Add an applicant</Say>}
      submitLabel={<Say>Save applicant</Say>}
      action={saveApplicantAction}
      values={{ cycleId, ...(applicant && { applicantId: applicant.id }) }}
    >
      <TextField
        name="name"
        label="Name"
        required
        autoComplete="off"
        defaultValue={applicant?.name}
      />
      <TextField
        name="email"
        label="Email (optional)"
        type="email"
        autoComplete="off"
        defaultValue={applicant?.email ?? ""}
      />
      <IdentityFields existing={applicant} />
    </ActionDialog>
  );
}
