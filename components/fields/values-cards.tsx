import type { ReactNode } from "react";
import type { ActionFormProps } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import type { ShownField } from "@/lib/core/fields/field-access";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import type { ApplicantValues } from "@/lib/market/fields/get-values";
import { ValuesForm } from "./values-form";

interface ValuesCardsProps {
  details: ApplicantValues;
  title: string;
  description: ReactNode;
  canEdit: boolean;
  action: ActionFormProps["action"];
  holder: Record<string, string>;
}

function shown(field: ShownField, values: FieldValues): ReactNode {
  const value = valueOf(values, field.key);
  if (value === undefined) return <span className="text-muted">Not given</span>;
  if (field.type !== "link") return <span className="whitespace-pre-line">{value}</span>;
  return (
    <a href={value} target="_blank" rel="noreferrer" className="link break-all">
      {value}
    </a>
  );
}

/** One applicant's values, then each application's: as a form where the reader may fill them. */
export function ValuesCards(props: ValuesCardsProps): ReactNode {
  const { details, title, description, canEdit, action } = props;

  function body(values: FieldValues, programId?: string): ReactNode {
    const subject = programId ? "application" : "applicant";
    const fields = details.fields.filter((field) => field.subject === subject);
    const open = fields.filter(({ fillable }) => fillable && canEdit);
    const items = fields
      .filter((field) => !open.includes(field))
      .map((field) => ({ label: field.label, value: shown(field, values) }));
    const holder = { ...props.holder, ...(programId && { programId }) };
    return (
      <>
        {items.length > 0 && <DescriptionList items={items} />}
        {open.length > 0 && <ValuesForm fields={open} {...{ values, action, holder }} />}
      </>
    );
  }

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <Card title={title} description={description}>
        {body(details.values)}
      </Card>
      {details.applications.map(({ programId, program, values }) => (
        <Card key={programId} title={`Application to ${program}`}>
          {body(values, programId)}
        </Card>
      ))}
    </div>
  );
}
