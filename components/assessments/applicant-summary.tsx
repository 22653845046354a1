import { MessageSquare, Star } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { valueOf } from "@/lib/core/fields/field-values";
import { AVERAGE_RATING, NOTE_COUNT } from "@/lib/market/assessments/assessment";
import type { Candidate } from "@/lib/market/rankings/list-state";
import { useAssessing } from "./use-assessing";

const MOST_FIELDS = 8;

interface SummaryProps {
  candidate: Candidate;
  /** Those through whom the details then page. */
  among: () => string[];
  isNew?: boolean;
  tabIndex?: number;
}

/** A row's name, with what there is to go on. Pressing it opens the details. */
export function ApplicantSummary({ candidate, among, isNew, tabIndex }: SummaryProps): ReactNode {
  const { assessments, columns, valuesFor, view, setVisit } = useAssessing()!;
  const { id, name, detail } = candidate;
  const values = valuesFor(id);
  // What the view goes by comes first, since a phone has room for little else.
  const used = [view.sort?.field, ...view.filters.map(({ field }) => field)];
  const fields = new Set([
    ...used.flatMap((key) => columns.filter((each) => each.key === key && key !== AVERAGE_RATING)),
    ...assessments.fields.filter(
      ({ key, type }) => type !== "link" && !assessments.shortened.includes(key),
    ),
  ]);
  const shown = [...fields].filter(({ key }) => valueOf(values, key)).slice(0, MOST_FIELDS);

  function open(): void {
    const ids = among();
    setVisit({ ids, at: ids.indexOf(id) });
  }

  return (
    <button
      type="button"
      data-grip
      tabIndex={tabIndex}
      aria-haspopup="dialog"
      onClick={open}
      className="group/name flex h-full min-w-0 flex-1 cursor-pointer flex-col justify-center rounded-lg pr-1 text-left -outline-offset-2"
    >
      <span className="flex w-full items-center gap-2">
        <bdi className="decoration-line-strong truncate text-sm font-medium underline decoration-dotted underline-offset-3 group-hover/name:decoration-solid">
          {name}
        </bdi>
        {isNew && (
          <Badge tone="warning" className="px-1.5 py-0">
            New
          </Badge>
        )}
        <span className="text-muted ml-auto flex shrink-0 items-center gap-1 text-xs tabular-nums">
          {values[NOTE_COUNT] && (
            <MessageSquare
              role="img"
              aria-hidden={false}
              aria-label="Has notes"
              className="size-3.5"
            />
          )}
          {values[AVERAGE_RATING] && (
            <>
              <Star
                role="img"
                aria-hidden={false}
                aria-label="Average rating"
                className="text-accent size-3.5 fill-current"
              />
              {values[AVERAGE_RATING]}
            </>
          )}
        </span>
      </span>
      <span
        className={`text-muted w-full text-xs ${assessments.fields.length > 0 ? "line-clamp-2" : "truncate"}`}
      >
        {shown.map(({ key, label }) => (
          <span key={key}>
            <span className="inline-block max-w-full truncate pr-2 align-top">
              <bdi>{label}</bdi> <bdi className="text-ink font-medium">{values[key]}</bdi>
            </span>{" "}
          </span>
        ))}
        {detail}
      </span>
    </button>
  );
}
