import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { AUDIENCES, type ColumnField } from "@/lib/market/imports/import-state";
import { AnswerMenu, type ImportPlace } from "./answer-menu";

/** Which field each score or other column goes into, and who will see it. */
export function ColumnFields(props: {
  place: ImportPlace;
  columns: readonly ColumnField[];
}): ReactNode {
  const { place, columns } = props;
  return (
    <Card
      title="Scores and other columns"
      description="These are stored as fields, which rules and reserved seats can use. An empty cell erases nothing."
    >
      <ul className="divide-y text-sm">
        {columns.map(({ file, heading, answerKey, answer, options, audience, audienceKey }) => (
          <li
            key={answerKey}
            className="grid items-start gap-x-4 gap-y-2 py-3 first:pt-0 last:pb-0 sm:grid-cols-3"
          >
            <div className="min-w-0 self-center wrap-anywhere">
              <h3 className="font-semibold">{heading}</h3>
              <p className="text-muted">{file}</p>
            </div>
            <Menu
              place={place}
              label="Stored in"
              about={heading}
              {...{ answerKey, answer, options }}
            />
            {audience && audienceKey && (
              <Menu
                place={place}
                label="Seen by"
                about={heading}
                answerKey={audienceKey}
                answer={audience}
                options={Object.entries(AUDIENCES)}
              />
            )}
            {audience && !audienceKey && (
              <p className="flex flex-col gap-1.5">
                <span className="font-medium">Seen by</span>
                <span className="text-muted sm:py-2">{AUDIENCES[audience]}</span>
              </p>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Menu(
  props: Pick<ColumnField, "answerKey" | "answer" | "options"> & {
    place: ImportPlace;
    label: string;
    about: string;
  },
): ReactNode {
  const { place, label, about, answerKey, answer, options } = props;
  return (
    <label className="flex min-w-0 flex-col gap-1.5 font-medium">
      <span>
        {label}
        <span className="sr-only"> ({about})</span>
      </span>
      <AnswerMenu place={place} answerKey={answerKey} value={answer} className="font-normal">
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </AnswerMenu>
    </label>
  );
}
