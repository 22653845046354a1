import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { DescriptionList } from "@/components/ui/description-list";
import { LocalTime } from "@/components/ui/local-time";
import type { ShownField } from "@/lib/core/fields/field-access";
import { valueOf, type FieldValues } from "@/lib/core/fields/field-values";
import { TOP_RATING, type Note } from "@/lib/market/assessments/assessment";

function Value({ field, value }: { field: ShownField; value?: string }): ReactNode {
  if (value === undefined) return <span className="text-muted">Not given</span>;
  if (field.type !== "link") return <bdi className="whitespace-pre-line">{value}</bdi>;
  return (
    <a href={value} target="_blank" rel="noopener noreferrer" className="link break-all">
      {value}
    </a>
  );
}

export function KnownValues(props: { fields: ShownField[]; values: FieldValues }): ReactNode {
  const items = props.fields.map((field) => ({
    label: field.label,
    value: <Value field={field} value={valueOf(props.values, field.key)} />,
  }));
  return items.length > 0 && <DescriptionList items={items} />;
}

export function Notes({ notes }: { notes: Note[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <ul aria-label="Colleagues’ notes" className="space-y-2 text-sm">
      {notes.map(({ id, author, rating, text, at }) => (
        <li key={id} className="bg-sunken space-y-1 rounded-xl px-3 py-2">
          <p className="flex flex-wrap items-center gap-x-2">
            <bdi className="font-medium">{author}</bdi>
            {rating && (
              <span className="flex items-center gap-1">
                <Star className="text-accent size-3.5 fill-current" />
                {rating} of {TOP_RATING}
              </span>
            )}
            <span className="text-muted ml-auto text-xs">
              <LocalTime value={at} format="date" />
            </span>
          </p>
          {text && (
            <p dir="auto" className="whitespace-pre-line">
              {text}
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}
