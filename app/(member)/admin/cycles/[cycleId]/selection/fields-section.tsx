import type { ReactNode } from "react";
import { NameCell } from "@/components/participants/name-cell";
import { ActionDialog } from "@/components/ui/action-dialog";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { removeFieldAction } from "./actions";
import { FieldDialog } from "./field-dialog";
import { FILLERS, SUBJECTS, TYPES } from "./field-names";

function seenBy({ seenByApplicant, seenByPrograms }: FieldDefinition): string {
  const others = [seenByApplicant && "the applicant", seenByPrograms && "programs"].filter(Boolean);
  return others.length > 0 ? `The office, ${others.join(", ")}` : "Only the office";
}

export function FieldsSection(props: {
  cycle: AdministeredCycle;
  fields: FieldDefinition[];
}): ReactNode {
  const { cycle, fields } = props;
  const cycleId = cycle.id;
  const say = sayIn(cycle);
  const canEdit = isBeforeClosing(cycle);

  function buttons(field: FieldDefinition): ReactNode {
    return (
      <div className="flex flex-wrap gap-1 sm:justify-end">
        <FieldDialog cycleId={cycleId} field={field} />
        <ActionDialog
          trigger="Remove"
          triggerLabel={`Remove ${field.label}`}
          variant="quiet"
          size="sm"
          danger
          title={`Remove ${field.label}?`}
          description="This cannot be undone."
          submitLabel="Remove field"
          action={removeFieldAction}
          values={{ cycleId, key: field.key }}
        >
          <CheckboxField name="deleteValues" label="Delete its values too, if it has any" />
        </ActionDialog>
      </div>
    );
  }

  return (
    <section className="space-y-4">
      <PageHeader
        level={2}
        title="Fields"
        description={say(
          "What this cycle knows of applicants. Their values are under Applicants, in Details.",
        )}
        actions={canEdit && <FieldDialog cycleId={cycleId} />}
      />
      <DataTable
        caption="Fields"
        rows={fields}
        rowKey={({ key }) => key}
        empty={
          <EmptyState
            title="No fields"
            description={canEdit && "Add an exam score, a priority group or an interview mark."}
          />
        }
        columns={[
          { header: "Field", cell: ({ label, key }) => <NameCell name={label} detail={key} /> },
          { header: "Type", cell: ({ type }) => TYPES[type] },
          { header: "One value for", cell: ({ subject }) => say(SUBJECTS[subject]) },
          { header: "Filled by", cell: ({ filledBy }) => say(FILLERS[filledBy]) },
          { header: "Seen by", cell: (field) => say(seenBy(field)) },
          ...(canEdit ? [{ header: "Actions", hideHeader: true, cell: buttons }] : []),
        ]}
      />
    </section>
  );
}
