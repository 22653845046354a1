import type { ReactNode } from "react";
import { Table } from "@/components/table/table";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Refusable } from "@/components/ui/refusable";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { MOST_FIELDS, type FieldDefinition } from "@/lib/core/fields/field-definition";
import { fieldsTable } from "@/lib/office/tables/selection-tables";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { removeFieldAction } from "./actions";
import { FieldDialog } from "./field-dialog";

export function FieldsSection(props: {
  cycle: AdministeredCycle;
  fields: FieldDefinition[];
  /** By key, what depends on a field. */
  uses: ReadonlyMap<string, string>;
  query: TableQuery;
}): ReactNode {
  const { cycle, fields, uses, query } = props;
  const cycleId = cycle.id;
  const say = sayIn(cycle);
  const canEdit = isBeforeClosing(cycle);

  function buttons(field: FieldDefinition): ReactNode {
    const use = uses.get(field.key);
    return (
      <div className="flex gap-1 sm:justify-end">
        <FieldDialog {...{ cycleId, field, use }} />
        {use ? (
          <Button
            variant="quiet"
            size="sm"
            disabled
            aria-label={`Remove ${field.label}`}
            aria-describedby={`use-${field.key}`}
          >
            Remove
          </Button>
        ) : (
          <ActionDialog
            trigger="Remove"
            triggerLabel={`Remove ${field.label}`}
            variant="quiet"
            size="sm"
            danger
            title={`Remove ${field.label}?`}
            description="Everyone’s values for it are deleted too. This cannot be undone."
            submitLabel="Remove field"
            action={removeFieldAction}
            values={{ cycleId, key: field.key, deleteValues: "on" }}
          />
        )}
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
        actions={
          canEdit && (
            <Refusable
              label="Add field"
              reason={
                fields.length >= MOST_FIELDS
                  ? `A cycle can have at most ${MOST_FIELDS} fields.`
                  : null
              }
            >
              <FieldDialog cycleId={cycleId} />
            </Refusable>
          )
        }
      />
      <Table
        caption="Fields"
        source={{ table: "fields", of: cycleId }}
        scope="fields"
        page={fieldsTable(cycle, fields, query)}
        cells={{
          name: ({ key, label }) => (
            <>
              <bdi>{label}</bdi>
              <span id={`use-${key}`} className="text-muted block text-xs font-normal">
                {uses.get(key)}
              </span>
            </>
          ),
        }}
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
