import type { ReactNode } from "react";
import { Table } from "@/components/table/table";
import { ActionDialog } from "@/components/ui/action-dialog";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import type { FieldDefinition } from "@/lib/core/fields/field-definition";
import { fieldsTable } from "@/lib/office/tables/selection-tables";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { removeFieldAction } from "./actions";
import { FieldDialog } from "./field-dialog";

export function FieldsSection(props: {
  cycle: AdministeredCycle;
  fields: FieldDefinition[];
  query: TableQuery;
}): ReactNode {
  const { cycle, fields, query } = props;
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
          "What this cycle knows of applicants. Their values are on each applicant’s page.",
        )}
        actions={canEdit && <FieldDialog cycleId={cycleId} />}
      />
      <Table
        caption="Fields"
        source={{ table: "fields", of: cycleId }}
        scope="fields"
        page={fieldsTable(cycle, fields, query)}
        empty={
          <EmptyState
            title="No fields"
            description={canEdit && "Add an exam score, a priority group or an interview mark."}
          />
        }
        actions={canEdit ? buttons : undefined}
      />
    </section>
  );
}
